//! Equality and order of numbers.

use std::cmp::Ordering;

use super::arithmetic::Number;
use super::fraction::Exact;
use crate::fact::kind::{decimal, float, integer};
use crate::ops::ordered;

ordered!(integer, integer, |l, r| Some(l.cmp(r)), counterpart: Some(*r));
ordered!(integer, decimal, |l, r| Some(Exact::decimal(*l, 0).compare(*r)), counterpart: decimal::whole(*r));
ordered!(decimal, integer, |l, r| Some(l.compare(Exact::decimal(*r, 0))), counterpart: Some(Exact::decimal(*r, 0)));
ordered!(decimal, decimal, |l, r| Some(l.compare(*r)), counterpart: Some(*r));

macro_rules! with_floats {
    ($($left:ty, $right:ty, |$l:ident, $r:ident| $order:expr $(, counterpart: $counterpart:expr)?;)+) => {$(
        ordered!($left, $right, |$l, $r| $order $(, counterpart: $counterpart)?, { const AS_FLOATS: bool = true; } {});
    )+};
}

with_floats! {
    integer, float, |l, r| r.compare_integer(*l).map(Ordering::reverse), counterpart: float::whole(*r);
    float, integer, |l, r| l.compare_integer(*r);
    decimal, float, |l, r| r.adopt(*l).value.partial_cmp(&r.value);
    float, decimal, |l, r| l.value.partial_cmp(&l.adopt(*r).value);
    float, float, |l, r| l.beside(*r).value.partial_cmp(&r.beside(*l).value);
}
