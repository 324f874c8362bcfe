//! Whole files in the style of PROFIL programs.

use crate::iv;
use interval_dsl::profil::{
    BiasNegInf, BiasPosInf, Enclosure, FatalError, RelDiam, cos, exp, fabs, log, pow, sin, sqrt,
};
use interval_dsl::{Interval, interval};

interval! {
    INTERVAL Series(CONST INTERVAL &, int);
    void Reset(void);
}

interval! {
    #![rounded_reals]
    /// How many terms `Series` sums.
    pub const INT TERMS = 3;
    static CONST double tolerance = 1e-3, Twice = 2 * tolerance;
    const INTERVAL Tenth = "0.1";

    static INTERVAL Series(CONST INTERVAL &, int);
    extern double Spread(double, double);
    INTERVAL Unit(double);
    INTERVAL Zero();

    static inline INTERVAL Series(CONST INTERVAL & x, int)
    {
        INTERVAL sum(0.0), term(1.0);
        int i;
        for (i = 1; i <= TERMS; i++) sum += term, term *= x / (double) i;
        return (sum);
    };

    inline double Spread(double lo, double hi) { return fabs(hi - lo) + sqrt(TERMS + 1) + pow(2, 3); }

    INTERVAL Unit(double r) { return Hull(r, r + 1); }

    INTERVAL Zero(void) { return 0; }

    int IsNarrow(INTERVAL CONST & x) { return RelDiam(x) < tolerance; }

    void Halve(INTERVAL & x, long & count)
    {
        if (Diam(x) == BiasPosInf) FatalError("unbounded");
        while (!IsNarrow(x)) x = Hull(Inf(x), Mid(x)), count++;
        (void) Zero();
    }
}

interval! {
    const INT UNUSED_HERE = 4;
    double Waves(CONST double & t) { return exp(t) + log(t + 1) + sin(t) + cos(0); }
}

#[test]
fn a_file_of_functions_and_constants_pastes_in() {
    assert_eq!(Series(&iv(2, 2), 0), iv(5, 5));
    assert_eq!((TERMS, Twice, UNUSED_HERE), (3_i64, 2e-3, 4));
    assert_eq!((Spread(3.0, 1.0), Waves(&0.0)), (12.0, 2.0));
    assert_eq!((Unit(1.0), Zero()), (iv(1, 2), iv(0, 0)));
    let (mut x, mut count) = (iv(1, 2), 0);
    Halve(&mut x, &mut count);
    assert_eq!((x.diam(), count), (1.0 / 1024.0, 10));
}

#[test]
fn the_profil_module_has_its_meanings() {
    assert_eq!(interval!(Enclosure("0.1")), Tenth);
    assert_eq!([iv(-1, 2), iv(-5, -3)].map(RelDiam), [3.0, 0.5]);
    assert_eq!(interval!(Hull(BiasNegInf, BiasPosInf)), Interval::ENTIRE);
}

#[test]
#[allow(clippy::wildcard_imports, clippy::legacy_numeric_constants)]
fn the_special_numbers_clash_with_none_of_rusts() {
    use interval_dsl::profil::*;
    use std::f64::*;
    assert!(interval!(NAN != NAN && BiasNaN != 0 && INFINITY > MAX));
    assert!(interval!(BiasEta == Succ(0.0) && 1 + BiasEpsilon == Succ(1.0)));
}

#[test]
fn each_error_of_the_handler_stops_the_program() {
    use interval_dsl::profil::ErrorHandler;
    interval! {
        VOID Report(INT level) {
            if (level == 0) ErrorHandler::Warning("a warning");
            if (level == 1) ErrorHandler::Error("an error");
            if (level == 2) ErrorHandler::SevereError("a severe error");
            if (level == 3) ErrorHandler::FatalError("a fatal error");
        }
    }
    let message =
        |level| std::panic::catch_unwind(|| Report(level)).err()?.downcast::<String>().ok();
    let messages = [0, 1, 2, 3].map(|level| message(level).unwrap_or_default().to_string());
    assert_eq!(messages, ["", "an error", "a severe error", "a fatal error"]);
}

#[test]
#[should_panic(expected = "unbounded")]
fn a_fatal_error_panics() {
    Halve(&mut iv(0, f64::INFINITY), &mut 0);
}

#[test]
#[should_panic(expected = "\"one\" is no interval")]
fn text_that_names_no_interval_panics() {
    let _ = Enclosure("one");
}
