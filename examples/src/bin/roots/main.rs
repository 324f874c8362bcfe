//! Proves where a wave crosses a circle. Given a file name, it also draws the search there as SVG.

mod picture;

use interval_dsl::solve::{self, Roots};
use interval_dsl::{Interval, interval};

interval! {
    #[differentiable]
    VOID crossing(const INTERVAL x[], INTERVAL y[]) {
        y[0] = Sqr(x[0]) + Sqr(x[1]) - 4;
        y[1] = x[1] - 2.25 * Sin(5 * x[0]);
    }
}

const DOMAIN: [Interval; 2] = [Interval::new(-2.5, 2.5); 2];

fn crossings() -> Roots {
    solve::roots(crossing::model(), &DOMAIN)
}

fn main() -> std::io::Result<()> {
    println!("{:.12}", crossings());
    if let Some(file) = std::env::args().nth(1) {
        std::fs::write(&file, picture::svg())?;
        println!("wrote {file}");
    }
    Ok(())
}

#[test]
fn each_change_of_sign_along_the_wave_is_one_proved_root() {
    let is_outside = |x: f64| x.hypot(2.25 * (5.0 * x).sin()) > 2.0;
    let sides: Vec<_> = (-2500..=2500).map(|step| is_outside(f64::from(step) / 1000.0)).collect();
    let changes = sides.windows(2).filter(|pair| pair[0] != pair[1]).count();
    let found = crossings();
    assert_eq!((found.proved.len(), found.undecided.len()), (changes, 0), "{found}");
    assert_eq!(picture::svg().matches("<circle").count(), changes);
}
