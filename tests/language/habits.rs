//! The macro inside other Rust constructs.

use crate::iv;
use interval_dsl::{Interval, interval};
use std::task::{Context, Poll, Waker};

#[test]
fn macro_rules_fragments_keep_their_precedence_and_hygiene() {
    macro_rules! declare_scaled {
        ($name:ident = $value:expr, $factor:literal) => {
            interval! { INTERVAL t = $factor; INTERVAL $name = $value * t; }
        };
    }
    let t = iv(1, 2);
    declare_scaled!(a = t + 1.0, 2);
    declare_scaled!(b = Sqr(t), -1.5);
    declare_scaled!(c = if t.is_empty() { a } else { b }, "[0, 1]");
    assert_eq!([a, b, c], [iv(4, 6), iv(-6, -1.5), iv(-6, 0)]);
}

#[test]
fn macro_rules_keeps_increments_apart_from_signs() {
    macro_rules! stepped {
        ($i:ident) => {
            interval! { INT $i = 0; ++$i; ++$i; $i++; --$i; $i = - -$i + +1; }
        };
    }
    stepped!(i);
    assert_eq!(i, 3);
}

#[test]
fn closures_capture_what_a_block_names() {
    let (mut sum, scale) = (iv(0, 0), 2.0);
    let mut add = |x: Interval| interval! { sum += x * scale; };
    add(iv(1, 2));
    add(iv(1, 2));
    let square = move || interval!(sum * sum);
    assert_eq!(square(), iv(16, 64));
}

#[test]
fn generic_functions_work() {
    fn sum<T: Into<Interval>, F: Fn(Interval) -> Interval, const N: usize>(
        start: T,
        f: F,
        x: [Interval; N],
    ) -> Interval {
        let start: Interval = start.into();
        interval! {
            INTERVAL sum = f(start * 2);
            for (INT i = 0; i < N; i++) sum += x[i] * N;
            sum
        }
    }
    assert_eq!(sum(1, |x| -x, [iv(1, 2); 5]), iv(23, 48));
}

#[test]
fn async_functions_await_and_stay_send() {
    async fn scaled(x: Vec<Interval>) -> Result<Interval, std::num::ParseFloatError> {
        interval! {
            INTERVAL sum = 0;
            for (INT i = 0; i < x.len(); i++) sum += x[i] * x[i];
            sum = sum * std::future::ready(sum).await * str::parse::<f64>("0.5")?;
        }
        Ok(sum)
    }
    let mut future: std::pin::Pin<Box<dyn Future<Output = _> + Send>> =
        Box::pin(scaled(vec![iv(1, 2); 2]));
    let outcome = future.as_mut().poll(&mut Context::from_waker(Waker::noop()));
    assert_eq!(outcome, Poll::Ready(Ok(iv(2, 32))));
}
