//! The ways in which Rust code may hold a value that a block uses.

/// `@` stands for an index below 3.
pub struct Mention {
    pub setup: &'static str,
    pub text: &'static str,
}

macro_rules! mentions {
    ($($setup:literal => $text:literal,)*) => { &[$(Mention { setup: $setup, text: $text }),*] };
}

pub const INTERVALS: &[Mention] = mentions! {
    "let mut v = b;" => "v",
    "let v = &mut { b };" => "v",
    "let v = &mut { b };" => "*v",
    "let mut v = Box::new(b);" => "v",
    "let mut v = Box::new(b);" => "*v",
    "let v = Rc::new(b);" => "*v",
    "let v = Cell::new(b);" => "v.get()",
    "let c = RefCell::new(Point { x: b, y: a }); let mut v = c.borrow_mut();" => "v.x",
    "let mut v = ((a, b), 1);" => "v.0.1",
    "let v = Some(b);" => "v.unwrap()",
    "let v = || b;" => "v()",
    "" => "C",
    "" => "RECORD.value",
    "" => "COUNTED.value",
    "static V: &Point = &Point { x: C, y: C };" => "V.x",
    "static V: LazyLock<Point> = LazyLock::new(|| Point { x: C, y: C });" => "V.y",
    // Only the use tells their types.
    "let mut v = Default::default();" => "v",
    r#"let mut v = "[3, 4]".parse().unwrap();"# => "v",
    "let mut v = [a, b].into_iter().sum();" => "v",
    "let mut v = (Default::default(), 1);" => "v.0",
    "let v = &mut Default::default();" => "*v",
    "let mut v = vec![Default::default(); 3];" => "v[@]",
    "let mut v = [(Default::default(), 1); 3];" => "v[@].0",
    "let mut v = [[Default::default(); 3]; 3];" => "v[1][@]",
    // Their `Deref` is for another lifetime.
    "let name = String::new(); let mut v = Named { value: b, name: &name };" => "v.value",
    "let name = String::new(); let mut V1 = Named { value: b, name: &name };" => "V1.value",
    "let name = String::new(); let mut v = [Named { value: b, name: &name }; 3];" => "v[@].value",
    "let mut v = [a, b, C];" => "v[@]",
    "let v = &mut vec![a, b, C][..];" => "v[@]",
    "let mut v = VecDeque::from([a, b, C]);" => "v[@]",
    "let c = Mutex::new(vec![a, b, C]); let mut v = c.lock().unwrap();" => "v[@]",
    "let v = Uniform(b);" => "v[@]",
    "let mut v = vec![vec![b; 3]; 3];" => "v[@][@]",
    "let mut v = vec![Point { x: a, y: b }; 3];" => "v[@].y",
    "let mut v = vec![Box::new(Point { x: a, y: b }); 3];" => "v[@].y",
    "let v = [&Point { x: a, y: b }; 3];" => "v[@].y",
    "let mut v = vec![RECORD; 3];" => "v[@].value",
    "const V: [Interval; 3] = [C; 3];" => "V[@]",
    "const V: [Record; 3] = [RECORD; 3];" => "V[@].value",
    "const V: [Counted; 3] = [COUNTED; 3];" => "V[@].value",
    "const V: &[Record] = &[RECORD; 3];" => "V[@].value",
    "const V: ([Record; 3], u8) = ([RECORD; 3], 0);" => "V.0[@].value",
    "static V: [Record; 3] = [RECORD; 3];" => "V[@].value",
    "let v = BTreeMap::from([('k', b)]); let key = &'k';" => "v[key]",
    "let v = BTreeMap::from([('k', Point { x: a, y: b })]); let key = &'k';" => "v[key].y",
    r#"let v = BTreeMap::from([("k", b)]);"# => r#"v["k"]"#,
    "let v = [a, b, C]; let key = 1_u8;" => "v[key]",
};

pub const REALS: &[Mention] = mentions! {
    "let mut v = 0.1;" => "v",
    "let mut v = 0.1_f32;" => "v",
    "let v = &mut 0.1;" => "*v",
    "let mut v = Default::default();" => "v",
    r#"let mut v = "0.25".parse().unwrap();"# => "v",
    "let mut v = vec![0.1, 0.2, 0.3];" => "v[@]",
    "let mut v = [(0.1, 1); 3];" => "v[@].0",
    "" => "std::f64::consts::PI",
    "" => "Constant::Pi",
};

pub const INTEGERS: &[Mention] = mentions! {
    "let mut v = 2;" => "v",
    "let mut v = 2_u8;" => "v",
    "let mut v = 2_i64;" => "v",
    "let mut v = Default::default();" => "v",
    r#"let mut v = "2".parse().unwrap();"# => "v",
    "let mut v = [1, 1].iter().sum();" => "v",
    "let mut v = [1, 2, 0];" => "v[@]",
    "let v = vec![a; 2];" => "v.len()",
    "let v = &mut [a; 2][..];" => "v.len()",
    "let v: Box<[Interval]> = Box::new([a; 2]);" => "v.len()",
    "let v = vec![vec![(); 2]; 3];" => "v[@].len()",
    r#"let v = "ab";"# => "v.len()",
    "let v = 0..2;" => "v.len()",
    "const V: [Record; 2] = [RECORD; 2];" => "V.len()",
};
