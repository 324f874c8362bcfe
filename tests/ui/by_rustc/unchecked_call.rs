use interval_dsl::{Interval, interval};

fn g(x: Interval) -> Interval {
    x.sqrt()
}

fn norm(x: &[Interval]) -> Interval {
    g(x[0] * x[0])
}

fn make() -> Interval {
    Interval::new(-4.0, 4.0)
}

struct Holder(Interval);

impl Holder {
    fn get(&self) -> Interval {
        self.0
    }

    fn shrink(&mut self) {
        self.0 = g(self.0);
    }

    fn len(&self) -> Interval {
        g(self.0)
    }
}

trait Norm {
    fn count(&self) -> Interval;
}

impl Norm for Vec<Interval> {
    fn count(&self) -> Interval {
        norm(self)
    }
}

#[allow(non_upper_case_globals)]
const Box0: Interval = Interval::new(-4.0, 4.0);

macro_rules! root {
    ($x:expr) => { $x.sqrt() };
}

fn nested(a: Interval, lo: f64, hi: f64, s: Holder, mut list: Vec<Interval>) {
    interval! {
        #![strict]
        BOOL proved = Interval::sqrt(Interval::new(lo, hi)) < INTERVAL(lo, hi);
        INTERVAL x = g(make());
        x = g({ s.get() });
        x = list.count();
        x = g(Box0);
        x = s.get();
        x = root!(a);
        x = a.bisect().0;
        x = list.iter().map(|x| x.sqrt()).sum::<Interval>();
        proved = a.sqrt().is_empty();
        g(a);
        list.push(g(a));
        for (INT i = 0; i < 2; i++) x += s.len();
    }
    let _ = (x, proved);
}

fn main() {
    let (a, list) = (Interval::new(-1.0, 1.0), vec![Interval::PI]);
    interval! {
        INTERVAL x = a;
        try {
            x = g(x);
            x = g(list[0]);
            x = g(a + 1);
            x = norm(&list);
            x = a.sqrt();
            x = { g(x) };
        } catch (...) {}
    }
}

trait Cut {
    fn first(&self) -> Interval { make() }
    fn reverse(&mut self) {}
    fn pop(self) -> Option<Interval> where Self: Sized { None }
    fn cut(&mut self) -> bool { true }
}

impl Cut for Vec<Interval> {}
impl Cut for Interval {}

fn namesakes(mut list: Vec<Interval>, boxed: &mut Box<Vec<Interval>>, mut a: Interval) {
    interval! {
        #![strict]
        a = list.first();
        boxed.reverse();
        a = a.first();
        list.pop();
    }
}

fn root_in_place(x: &mut Interval) -> &mut Interval {
    x
}

fn changes(mut a: Interval, list: &mut [Interval], cell: &std::cell::Cell<Interval>) {
    let (roots, in_cell) = (|_: &mut [Interval]| (), |_: &std::cell::Cell<Interval>| 1_i32);
    let (mut s, in_struct) = (Holder(a), |_: &mut Holder| ());
    let (held, optional) = ([|k: f64| g(list[0] - k)], |_: Option<&mut Interval>| ());
    interval! {
        #![strict]
        INTERVAL t = held[0](1.0);
        roots(list);
        in_struct(&mut s);
        if (a.cut()) t = in_cell(cell);
        optional(Some(&mut t));
        *root_in_place(&mut t) = 1;
        interval!(a = Sqrt(a););
    }
}

fn out_of_sight(mut s: Holder, mut a: Interval, steps: [fn(); 1]) {
    macro_rules! step {
        ($x:ident) => { $x = $x.sqrt() };
    }
    interval! {
        #![strict]
        s.shrink();
        step!(a);
        steps[0]();
    }
}

trait Length: Sized {
    fn len(self) -> Interval { make() }
}

impl Length for &mut [Interval] {}

interval! {
    #![strict]
    INTERVAL length(INTERVAL x[]) { return x.len(); }
}
