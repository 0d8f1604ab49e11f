//! Values that stand for a range of pieces.

use std::rc::Rc;

use rule_core::language::KindId;
use rule_core::proof::Types;

use super::point::Point;

#[derive(Clone)]
pub enum Shown {
    Null,
    NaN,
    /// Any value, of a variable that is only tested for null.
    Known,
    Point(KindId, Point),
    /// The earliest pre-release of this version.
    Before(Point),
    /// The leap second that follows this last nanosecond of a minute.
    LeapSecond(KindId, Point),
    Word(Rc<str>),
    Path(Rc<str>),
    /// The variant that has the sample's signature.
    Variant,
}

#[derive(Clone)]
pub struct ValueSample {
    /// The types that have this value.
    pub types: Types,
    /// Which variants of an enum it can be. See [`rule_core::proof::signature_part`].
    pub signature: Option<u64>,
    pub shown: Shown,
}

impl ValueSample {
    pub fn of(types: Types, shown: Shown) -> Self {
        Self { types, signature: None, shown }
    }
}

#[derive(Clone, Default)]
pub struct Samples {
    pub list: Vec<ValueSample>,
    /// The types of the samples that have no signature.
    pub types: Types,
    /// How many comparisons it took to gather the list.
    pub effort: usize,
}

impl Samples {
    pub fn has_signature(&self, signature: u64) -> bool {
        self.list.iter().any(|sample| sample.signature == Some(signature))
    }

    fn covers(&self, sample: &ValueSample) -> bool {
        sample.types & !self.types == 0 || sample.signature.is_some_and(|signature| self.has_signature(signature))
    }

    /// Whether every type that has one of `others` has one of these.
    pub fn cover_all(&self, others: &Self) -> bool {
        others.types & !self.types == 0 && others.list.iter().all(|other| self.covers(other))
    }

    /// Keeps `sample` if one of its types has no sample yet.
    pub fn add(&mut self, sample: ValueSample) {
        self.effort += 1 + self.list.len() / 8;
        if self.covers(&sample) {
            return;
        }
        if sample.signature.is_none() {
            self.types |= sample.types;
            self.list.retain(|earlier| earlier.types & !sample.types != 0);
        }
        self.list.push(sample);
    }
}
