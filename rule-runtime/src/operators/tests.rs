//! The type check agrees with the operators' traits, for every pair of kinds.

use std::collections::BTreeMap;
use std::marker::PhantomData;
use std::net::IpAddr;

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc, Weekday};
use rule_core::language::{KindId, Requirement};
use rule_core::typecheck::rules::result;
use rule_core::typecheck::{Described, Layout, Shape, Shaped};

use crate::fact::kind::*;
use crate::fact::{Depth, Kind, Probe, Record, Variants, WithData};
use crate::functions::arrange::{Distinct, Serialize, Sort};
use crate::functions::list::{Average, Extremes, Total};
use crate::kinds::time::{Age, Dated, Moment, Timed};
use crate::ops::*;

// Fails to compile if a row of the language names a method, a function or a kind that does not exist here.
#[cfg(all(feature = "formats", feature = "regex", feature = "semver", feature = "uuid"))]
rule_macros::use_language_rows!();

struct Sample;

impl Variants for Sample {
    const NAMES: &'static [(&'static str, Option<u64>)] = &[];
    const LAYOUT: &'static Layout = &Layout { name: "Sample", ..Layout::EMPTY };

    fn index(&self) -> usize {
        0
    }

    fn at(_: usize) -> Option<Self> {
        None
    }

    fn borrowed_at(_: usize) -> Option<&'static Self> {
        None
    }
}

impl WithData for Sample {
    type Twin = Self;

    fn index(&self) -> usize {
        0
    }
}

impl Shaped for Sample {
    const SHAPE: Shape = Shape::with(KindId::Record, Self::LAYOUT);
}

impl Record for Sample {
    type Fields = ();
    type Shape<D: Depth> = Self;
    type GenericShape<D: Depth, Levels> = Self;

    fn fields<'a>() -> &'a () {
        &()
    }
}

const fn shape<K: Described<((),)>>() -> Shape {
    K::SHAPE
}

/// The fallback for kinds that do not implement an operator's trait. An inherent `GIVES` takes priority over it.
trait Refuses {
    const GIVES: Option<KindId> = None;
}

impl<T> Refuses for T {}

/// Calls `$then!` with each kind after the given tokens.
macro_rules! for_each_kind {
    ($then:ident!($($given:tt)*)) => {
        for_each_kind!(@ $then ($($given)*):
            integer, decimal, float, text, boolean, date, local_date_time, instant, time_of_day,
            duration<days>, duration<hours>, duration<months>, duration<mixed>, variant<Sample>, record<Sample>,
            variant_with_data<Sample>, variant<Weekday>, address, network,
            list<&'static [i64]>, list<&'static [String]>, list<&'static [TimeDelta]>,
            map<&'static BTreeMap<String, f64>>
        )
    };
    (@ $then:ident $given:tt: $($kind:ty),+) => { [$($then!($given $kind)),+] };
}

/// Each row is the requirement, the bound on `L`, and the kind of the result.
macro_rules! agree {
    ($each:ident: $($requirement:ident: [$($bound:tt)+] => $gives:expr;)+) => {$({
        struct Impl<L, R>(PhantomData<(L, R)>);
        impl<L: $($bound)+, R: Kind<'static>> Impl<L, R> {
            const GIVES: Option<KindId> = Some($gives);
        }
        for (left, right, gives) in $each!() {
            let found = result(Requirement::$requirement, left, right).map(|shape| shape.kind);
            // The traits allow this only so that a list of networks can be searched.
            let gives = gives.filter(|_| (Requirement::$requirement, left.kind) != (Requirement::Same, KindId::Network));
            assert_eq!(found, gives, "{:?} of {:?} and {:?}", Requirement::$requirement, (left.kind, left.innermost), right.kind);
        }
    })+};
}

macro_rules! pair {
    (($left:ty) $right:ty) => {
        (shape::<$left>(), shape::<$right>(), Impl::<$left, $right>::GIVES)
    };
}
macro_rules! row {
    (() $left:ty) => {
        const { for_each_kind!(pair!($left)) }
    };
}
macro_rules! pairs {
    () => {
        for_each_kind!(row!()).concat()
    };
}
macro_rules! alone {
    (() $left:ty) => {
        (shape::<$left>(), Shape::UNKNOWN, Impl::<$left, text>::GIVES)
    };
}
macro_rules! singles {
    () => {
        for_each_kind!(alone!())
    };
}

#[test]
fn operators_of_two_values_agree() {
    macro_rules! computing {
        ($($requirement:ident)+) => {
            agree!(pairs: $($requirement: [$requirement<'static, R, Out: Described<((),)>>] => shape::<L::Out>().kind;)+)
        };
    }
    macro_rules! testing {
        ($($requirement:ident)+) => { agree!(pairs: $($requirement: [$requirement<'static, R>] => KindId::Boolean;)+) };
    }
    computing!(Plus Sum Minus Times StrictTimes Divide Remainder Power WholePower Join Extreme Index Convert Is);
    testing!(Same Order Member Contains EitherIn Overlap Age);
}

#[test]
fn operators_of_one_value_agree() {
    macro_rules! computing {
        ($($requirement:ident)+) => {
            agree!(singles: $($requirement: [$requirement<'static, Out: Described<((),)>>] => shape::<L::Out>().kind;)+)
        };
    }
    computing!(Signed Numeric ToNumber Total Average Extremes Keys);
    agree! { singles:
        Condition: [Condition<'static>] => KindId::Boolean;
        Moment: [Moment<'static>] => KindId::Boolean;
        Dated: [Dated<'static>] => KindId::Boolean;
        Timed: [Timed<'static>] => KindId::Boolean;
        Sort: [Sort<'static>] => KindId::List;
        Distinct: [Distinct<'static>] => KindId::List;
        Serialize: [Serialize<'static>] => KindId::Text;
        Length: [Length<'static>] => KindId::Integer;
        Items: [Items<'static, Source: Source<'static, Item: Described<((),)>>>]
            => shape::<<L::Source as Source<'static>>::Item>().kind;
    }
}

#[test]
fn the_types_of_formulas_agree() {
    struct Impl<K, T>(PhantomData<(K, T)>);
    impl<K: Gives<'static, T>, T> Impl<K, T> {
        const GIVES: Option<KindId> = Some(KindId::Unknown);
    }
    macro_rules! gives {
        (($output:ty) $kind:ty) => {
            (shape::<$kind>(), Probe::<$output, ()>::SHAPE, Impl::<$kind, $output>::GIVES.is_some())
        };
    }
    macro_rules! outputs {
        ($($output:ty),+) => { [$(for_each_kind!(gives!($output))),+].concat() };
    }
    let scalars = outputs!(u8, f64, Option<bool>, String, IpAddr);
    let times = outputs!(NaiveDate, NaiveDateTime, DateTime<Utc>, NaiveTime, TimeDelta, Weekday);
    for (kind, output, gives) in [scalars, times].concat() {
        assert_eq!(result(Requirement::Gives, kind, output).is_some(), gives, "{:?} as {:?}", kind.kind, output.kind);
    }
}

#[cfg(feature = "json")]
#[test]
fn nothing_that_json_can_do_is_refused() {
    macro_rules! both_ways {
        (() $kind:ty) => {
            [pair!((json) $kind), pair!(($kind) json)]
        };
    }
    macro_rules! passing {
        ($($requirement:ident)+) => {$({
            struct Impl<L, R>(PhantomData<(L, R)>);
            impl<L: $requirement<'static, R>, R: Kind<'static>> Impl<L, R> {
                #[allow(dead_code)] // JSON has no age.
                const GIVES: Option<KindId> = Some(KindId::Unknown);
            }
            for (left, right, gives) in for_each_kind!(both_ways!()).concat() {
                let passes = result(Requirement::$requirement, left, right).is_some();
                assert!(passes || gives.is_none(), "{:?} of {:?} and {:?}", Requirement::$requirement, left.kind, right.kind);
            }
        })+};
    }
    passing!(Plus Sum Minus Times StrictTimes Divide Remainder Power WholePower Join Extreme Index Convert Is);
    passing!(Same Order Member Contains EitherIn Overlap Age);
}

#[test]
fn a_kind_is_refused_beside_an_unknown_one_only_if_none_would_do() {
    macro_rules! shape {
        (() $kind:ty) => {
            shape::<$kind>()
        };
    }
    let shapes = [&for_each_kind!(shape!())[..], &[Shape::plain(KindId::Json)]].concat();
    for requirement in [Requirement::Same, Requirement::Order] {
        let passes = |left, right| result(requirement, left, right).is_some();
        for &known in &shapes {
            let suits_some = shapes.iter().any(|other| passes(known, *other));
            assert_eq!(passes(known, Shape::UNKNOWN), suits_some, "{requirement:?} of {:?}", known.kind);
            assert_eq!(passes(Shape::UNKNOWN, known), suits_some, "{requirement:?} of {:?}", known.kind);
        }
    }
}
