//! The answers here are those of the operators' traits, for every pair of kinds.

use std::collections::BTreeMap;
use std::marker::PhantomData;
use std::net::IpAddr;

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc, Weekday};
use rule_core::question::Ask;

use super::answer;
use crate::fact::kind::*;
use crate::fact::{Class, Depth, Described, Kind, Layout, Probe, Record, Shape, Shaped, Variants, WithData};
use crate::functions::arrange::{Distinct, Serialize, Sort};
use crate::functions::list::{Average, Extremes, Total};
use crate::kinds::time::{Age, Dated, Moment, Timed};
use crate::ops::*;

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
    const SHAPE: Shape = Shape::with(Class::Record, Self::LAYOUT);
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

/// What a trait gives for kinds that do not implement it.
trait Refuses {
    const GIVES: Option<Class> = None;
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

/// Each row is the question, the bound on `L`, and the class of the result.
macro_rules! agree {
    ($each:ident: $($ask:ident: [$($bound:tt)+] => $gives:expr;)+) => {$({
        struct Asked<L, R>(PhantomData<(L, R)>);
        impl<L: $($bound)+, R: Kind<'static>> Asked<L, R> {
            const GIVES: Option<Class> = Some($gives);
        }
        for (left, right, gives) in $each!() {
            let found = answer(Ask::$ask, left, right).map(|shape| shape.class);
            // The traits allow this only so that a list of networks can be searched.
            let gives = gives.filter(|_| (Ask::$ask, left.class) != (Ask::Equal, Class::Network));
            assert_eq!(found, gives, "{:?} of {:?} and {:?}", Ask::$ask, (left.class, left.innermost), right.class);
        }
    })+};
}

macro_rules! pair {
    (($left:ty) $right:ty) => {
        (shape::<$left>(), shape::<$right>(), Asked::<$left, $right>::GIVES)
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
        (shape::<$left>(), Shape::UNKNOWN, Asked::<$left, text>::GIVES)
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
        ($($ask:ident)+) => {
            agree!(pairs: $($ask: [$ask<'static, R, Out: Described<((),)>>] => shape::<L::Out>().class;)+)
        };
    }
    macro_rules! testing {
        ($($ask:ident)+) => { agree!(pairs: $($ask: [$ask<'static, R>] => Class::Boolean;)+) };
    }
    computing!(Plus Sum Minus Times StrictTimes Divide Remainder Power WholePower Join Extreme Index Convert Is);
    testing!(Order Member Contains EitherIn Overlap Age);
    agree!(pairs: Equal: [Same<'static, R>] => Class::Boolean;);
}

#[test]
fn operators_of_one_value_agree() {
    macro_rules! computing {
        ($($ask:ident)+) => {
            agree!(singles: $($ask: [$ask<'static, Out: Described<((),)>>] => shape::<L::Out>().class;)+)
        };
    }
    computing!(Signed Numeric ToNumber Total Average Extremes Keys);
    agree! { singles:
        Condition: [Condition<'static>] => Class::Boolean;
        Moment: [Moment<'static>] => Class::Boolean;
        Dated: [Dated<'static>] => Class::Boolean;
        Timed: [Timed<'static>] => Class::Boolean;
        Sort: [Sort<'static>] => Class::List;
        Distinct: [Distinct<'static>] => Class::List;
        Serialize: [Serialize<'static>] => Class::Text;
        Length: [Length<'static>] => Class::Integer;
        Items: [Items<'static, Source: Source<'static, Item: Described<((),)>>>]
            => shape::<<L::Source as Source<'static>>::Item>().class;
    }
}

#[test]
fn the_types_of_formulas_agree() {
    struct Asked<K, T>(PhantomData<(K, T)>);
    impl<K: Gives<'static, T>, T> Asked<K, T> {
        const GIVES: Option<Class> = Some(Class::Unknown);
    }
    macro_rules! gives {
        (($output:ty) $kind:ty) => {
            (shape::<$kind>(), Probe::<$output, ()>::SHAPE, Asked::<$kind, $output>::GIVES.is_some())
        };
    }
    macro_rules! outputs {
        ($($output:ty),+) => { [$(for_each_kind!(gives!($output))),+].concat() };
    }
    let all = outputs!(
        u8,
        f64,
        Option<bool>,
        String,
        NaiveDate,
        NaiveDateTime,
        DateTime<Utc>,
        NaiveTime,
        TimeDelta,
        Weekday,
        IpAddr
    );
    for (kind, output, gives) in all {
        assert_eq!(answer(Ask::Gives, kind, output).is_some(), gives, "{:?} as {:?}", kind.class, output.class);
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
        ($($ask:ident)+) => {$({
            struct Asked<L, R>(PhantomData<(L, R)>);
            impl<L: $ask<'static, R>, R: Kind<'static>> Asked<L, R> {
                #[allow(dead_code)] // JSON has no age.
                const GIVES: Option<Class> = Some(Class::Unknown);
            }
            for (left, right, gives) in for_each_kind!(both_ways!()).concat() {
                let passes = answer(Ask::$ask, left, right).is_some();
                assert!(passes || gives.is_none(), "{:?} of {:?} and {:?}", Ask::$ask, left.class, right.class);
            }
        })+};
    }
    passing!(Plus Sum Minus Times StrictTimes Divide Remainder Power WholePower Join Extreme Index Convert Is);
    passing!(Equal Order Member Contains EitherIn Overlap Age);
}

#[test]
fn a_kind_is_refused_beside_an_unknown_one_only_if_none_would_do() {
    macro_rules! shape {
        (() $kind:ty) => {
            shape::<$kind>()
        };
    }
    let shapes = [&for_each_kind!(shape!())[..], &[Shape::plain(Class::Json)]].concat();
    for (ask, &known) in
        [Ask::Equal, Ask::Order].into_iter().flat_map(|ask| shapes.iter().map(move |known| (ask, known)))
    {
        let suits_some = shapes.iter().any(|other| answer(ask, known, *other).is_some());
        assert_eq!(answer(ask, known, Shape::UNKNOWN).is_some(), suits_some, "{ask:?} of {:?}", known.class);
        assert_eq!(answer(ask, Shape::UNKNOWN, known).is_some(), suits_some, "{ask:?} of {:?}", known.class);
    }
}
