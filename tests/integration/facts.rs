//! `#[derive(Facts)]`: the shapes it takes and the Rust types of each kind.

use std::{
    borrow::Cow,
    collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque},
    num::NonZero,
    rc::Rc,
    sync::Arc,
    time::{Duration, SystemTime},
};

use chrono::{DateTime, FixedOffset, Local, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};
use rule_runtime::fact::{Fact, Value, kind};
use rule_runtime::{Facts, Period};
use rust_decimal::Decimal;

use crate::support::{Unknown, decimal, instant, parsed};

#[derive(Facts)]
struct Holder<T> {
    value: T,
}

/// Checks that one rule holds of a field of each of the given types.
macro_rules! holds_of_each {
    ($rule:tt $($type:ty = $value:expr),+ $(,)?) => {$(
        answers! { [<Holder<$type>>] on (&Holder::<$type> { value: $value }): $rule => true, }
    )+};
}

#[test]
fn integers() {
    holds_of_each! { (value == 7 and value - 8 == -1 and value is integer and value in [7, 300])
        u8 = 7, u16 = 7, u32 = 7, u64 = 7, u128 = 7, usize = 7,
        i8 = 7, i16 = 7, i32 = 7, i64 = 7, i128 = 7, isize = 7,
        NonZero<u8> = parsed("7"), NonZero<i64> = parsed("7"), NonZero<usize> = parsed("7"),
        NonZero<u128> = parsed("7"),
    }
}

#[test]
fn decimals_and_floats() {
    holds_of_each! { (value == 2.5 and value * 2 == 5 and value is decimal)
        Decimal = decimal("2.50"), f32 = 2.5, f64 = 2.5,
    }
}

#[test]
fn text() {
    holds_of_each! { (value == "ñ" and length(value) == 1 and value + "u" == "ñu" and value in ["ñ"])
        String = "ñ".into(), &str = "ñ", Box<str> = "ñ".into(), Arc<str> = "ñ".into(),
        Rc<str> = "ñ".into(), Cow<'_, str> = "ñ".into(), char = 'ñ',
    }
}

#[test]
fn booleans() {
    holds_of_each! { (value and value == true and value is not false and not !value)
        bool = true, Option<bool> = Some(true),
    }
}

#[test]
fn dates_and_times() {
    let noon = instant("2027-05-06T12:00:00Z");
    holds_of_each! { (value == "2027-05-06") NaiveDate = noon.date_naive() }
    holds_of_each! { (value == "2027-05-06T12:00:00") NaiveDateTime = noon.naive_utc() }
    holds_of_each! { (value == "12:00:00") NaiveTime = noon.time() }
    holds_of_each! { (value == "2027-05-06T12:00:00Z" and value + 1h > value)
        DateTime<Utc> = noon,
        DateTime<FixedOffset> = parsed("2027-05-06T17:30:00+05:30"),
        DateTime<Local> = noon.into(),
        DateTime<chrono_tz::Tz> = noon.with_timezone(&chrono_tz::Asia::Tokyo),
        SystemTime = noon.into(),
    }
    holds_of_each! { (value == "1969-12-31T23:59:58.500Z")
        SystemTime = SystemTime::UNIX_EPOCH - Duration::from_millis(1500),
    }
}

#[test]
fn durations() {
    holds_of_each! { (value == 90min and value > 1h and value * 2 == 3h)
        TimeDelta = TimeDelta::minutes(90),
        Duration = Duration::from_secs(5400),
        Period = parsed("PT1H30M"),
    }
}

#[test]
fn lists() {
    holds_of_each! { (length(value) == 2 and 5 in value and sum(value) == 8 and all value where (it > 2))
        Vec<u8> = vec![3, 5], &[u8] = &[3, 5], [u8; 2] = [3, 5], Box<[u8]> = [3, 5].into(),
        Arc<[u8]> = [3, 5].into(), Cow<'_, [u8]> = vec![3, 5].into(), VecDeque<u8> = [3, 5].into(),
        HashSet<u8> = [3, 5].into(), BTreeSet<u8> = [3, 5].into(), Option<Vec<u8>> = Some(vec![3, 5]),
    }
    holds_of_each! { (value[1] == 5 and value[2] is null)
        Vec<u8> = vec![3, 5], &[u8] = &[3, 5], [u8; 2] = [3, 5], VecDeque<u8> = [3, 5].into(),
    }
}

#[test]
fn maps() {
    holds_of_each! { (value["a"] == 1 and value["b"] is null and length(value) == 1 and value is not empty)
        HashMap<String, u8> = [("a".into(), 1)].into(),
        HashMap<&str, u8> = [("a", 1)].into(),
        BTreeMap<String, Option<u8>> = [("a".into(), Some(1))].into(),
        BTreeMap<Box<str>, u8> = [("a".into(), 1)].into(),
    }
    holds_of_each! { (value[4] == "x" and value[5] is null and value[-1] is null and value[300] is null)
        HashMap<u8, &str> = [(4, "x")].into(),
        BTreeMap<i64, String> = [(4, "x".into())].into(),
    }
}

#[test]
fn wrappers_and_aliases_are_seen_through() {
    type Maybe = std::option::Option<u8>;
    holds_of_each! { (value + 1 == 8 and value is not null)
        Maybe = Some(7), Box<u8> = 7.into(), Rc<u8> = 7.into(), Arc<u8> = 7.into(), &u8 = &7,
        &&u8 = &&7, Option<Option<u8>> = Some(Some(7)), Arc<Option<Box<u8>>> = Some(7.into()).into(),
    }
    holds_of_each! { (value is null)
        Maybe = None, Option<Option<u8>> = Some(None), Box<Maybe> = None.into(), &Maybe = &None,
    }
    holds_of_each! { (value.value == 7)
        Holder<u8> = Holder { value: 7 },
        &Holder<u8> = &Holder { value: 7 },
        Option<Rc<Holder<Maybe>>> = Some(Holder { value: Some(7) }.into()),
    }
}

#[test]
fn a_newtype_reads_as_its_content() {
    #[derive(Facts)]
    struct Grams(u32);
    #[derive(Facts)]
    struct Wrapped<T>(T);
    holds_of_each! { (value * 2 == 14)
        Grams = Grams(7), Wrapped<Grams> = Wrapped(Grams(7)), Wrapped<Option<f64>> = Wrapped(Some(7.0)),
    }
    holds_of_each! { (value starts with "a") Wrapped<String> = Wrapped("ab".into()) }
    holds_of_each! { (sum(value) == 7) Wrapped<Vec<Grams>> = Wrapped(vec![Grams(3), Grams(4)]) }
    holds_of_each! { (value.value == 7) Wrapped<Holder<u8>> = Wrapped(Holder { value: 7 }) }
}

#[test]
fn fields_are_renamed_and_skipped_and_may_be_unreadable() {
    #[derive(Facts)]
    struct Job {
        #[rule(rename = "retries")]
        attempts: u8,
        #[rule(rename = "maxRetries")]
        limit: u8,
        #[rule(rename = "queue name")]
        queue: &'static str,
        #[rule(skip)]
        retries: fn() -> u8,
        lock: std::sync::Mutex<u8>,
    }
    let job = Job { attempts: 2, limit: 5, queue: "mail", retries: || 9, lock: 1.into() };
    answers! { [<job: Job>] on (&job):
        (retries == 2 and maxRetries == 5 and max_retries == 5 and queue_name == "mail") => true,
        ({(job.retries)()} == 9 and {job.lock.is_poisoned()} == false) => true,
    }
}

#[test]
fn a_type_may_contain_itself() {
    #[derive(Facts)]
    struct Folder {
        depth: u8,
        parent: Option<Box<Self>>,
        children: Vec<Folder>,
    }
    let leaf = |depth| Folder { depth, parent: None, children: vec![] };
    let folder = Folder { depth: 1, parent: Some(leaf(0).into()), children: vec![leaf(2)] };
    answers! { [<Folder>] on (&folder):
        (parent.depth == 0 and children[0].depth == 2) => true,
        (parent.parent.parent.depth == 0) => Unknown,
    }
}

#[test]
fn a_foreign_type_joins_through_one_trait() {
    struct FileName(std::path::PathBuf);

    impl<'a> Fact<'a> for FileName {
        type Kind = kind::text;

        fn read(&'a self) -> Value<'a, kind::text> {
            self.0.file_name().and_then(|name| name.to_str()).map_or(Value::null(), Value::new)
        }
    }
    holds_of_each! { (value[0] ends with ".csv" and value[1] is null and "may.csv" in value)
        [FileName; 2] = ["reports/may.csv", ".."].map(|path| FileName(path.into())),
    }
}
