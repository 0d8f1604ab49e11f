//! Equality and order of numbers.

use std::cmp::Ordering;

use super::Exact;
use crate::fact::kind::{decimal, float, integer};
use crate::ops::ordered;

ordered!(integer, integer, |l, r| Some(l.cmp(r)));
ordered!(integer, decimal, |l, r| Some(Exact::decimal(*l, 0).compare(*r)));
ordered!(decimal, integer, |l, r| Some(l.compare(Exact::decimal(*r, 0))));
ordered!(decimal, decimal, |l, r| Some(l.compare(*r)));
ordered!(integer, float, |l, r| r.compare_integer(*l).map(Ordering::reverse));
ordered!(float, integer, |l, r| l.compare_integer(*r));
ordered!(decimal, float, |l, r| r.adopt(*l).value.partial_cmp(&r.value));
ordered!(float, decimal, |l, r| l.value.partial_cmp(&l.adopt(*r).value));
ordered!(float, float, |l, r| l.value.partial_cmp(&r.value));
