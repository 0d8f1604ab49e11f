//! Tuples, tuple structs, paths on disk, names with digits, and `Option`s of what rules cannot read.

use std::collections::HashSet;
use std::marker::PhantomData;
use std::path::PathBuf;

use rule_runtime::{Facts, rule};

use crate::support::Unknown;

#[derive(Facts)]
struct Point(i32, #[rule(rename = "y")] i32, #[rule(skip)] (), i32);

#[derive(Facts, PartialEq, Eq, Hash)]
struct Id<T>(PhantomData<T>, u64);

#[derive(Facts)]
struct Cached(String, #[rule(skip)] ());

#[derive(Facts)]
struct Trip {
    from: (f64, f64),
    to: Point,
    legs: Vec<(String, (u8, Option<u8>))>,
    id: Id<()>,
    known: HashSet<Id<()>>,
    label: Cached,
}

fn trip() -> Trip {
    let legs = vec![("a".into(), (1, None)), ("b".into(), (2, Some(3)))];
    let (id, known) = (Id(PhantomData, 7), [Id(PhantomData, 7)].into());
    Trip { from: (51.5, -0.1), to: Point(1, 2, (), 4), legs, id, known, label: Cached("x".into(), ()) }
}

#[test]
fn fields_are_read_by_position() {
    answers! { [<Trip>] on (&trip()):
        (from.0 > 50 and from.1 < 0 and to.0 + to.y + to.3 == 7) => true,
        (legs[1].1.1 == 3 and sum(legs.1.0) == 3) => true,
        ("legs[1].1.1 == 3 and legs[0].0 == 'a'") => true,
        (any legs where (it.0 == "b" and it.1.0 == 2)) => true,
        (legs[0].1.1 > 0) => Unknown,
        (["==", "$to.0", 1]) => true,
        (west := from.1. A **Trip** is fine if @west < to.0.) => true,
        ("west := from.1. 0 > @west") => true,
    }
    assert_eq!(rule!(<pair: (u8, u8)> pair.0 < pair.1).eval(&(1, 2)), Ok(true));
    assert_eq!(rule!(<Trip> legs[0].1.1 > 0).explain(&trip()).missing(), ["Trip.legs[0].1.1"]);
    displays! { [<Trip>]:
        (from.0 > legs[0].1.0) => "from.0 > legs[0].1.0",
        (any legs where (it.0 == "b")) => r#"any legs where (it.0 == "b")"#,
    }
}

#[test]
fn one_field_beside_phantoms_and_skipped_ones_makes_a_newtype() {
    answers! { [<Trip>] on (&trip()):
        (id == 7 and id in known and 8 not in known and label == "x") => true,
    }
}

#[test]
fn a_digit_does_not_split_a_name_and_an_exact_name_wins() {
    #[derive(Facts)]
    struct Letter {
        address_line_1: u8,
        line2: u8,
        v1: u8,
        v_1: u8,
        sha256_sum: u8,
        x1_2: u8,
        x12: u8,
    }
    let letter = Letter { address_line_1: 1, line2: 2, v1: 3, v_1: 4, sha256_sum: 5, x1_2: 6, x12: 7 };
    answers! { [<Letter>] on (&letter):
        (addressLine1 == 1 and __line 2__ == 2 and line_2 == 2) => true,
        (v1 == 3 and v_1 == 4 and __v 1__ == 4) => true,
        (sha256Sum == 5 and sha_256sum == 5 and x_1_2 == 6 and x_12 == 7) => true,
    }
}

#[test]
fn a_path_on_disk_is_text() {
    #[derive(Facts)]
    struct Upload {
        path: PathBuf,
    }
    let is_image = rule!(<Upload> path ends with ".png");
    assert_eq!(is_image.verdict(&Upload { path: "a/b.png".into() }), Ok(Some(true)));
    #[cfg(unix)]
    {
        let name: &std::ffi::OsStr = std::os::unix::ffi::OsStrExt::from_bytes(b"\xff.png");
        assert_eq!(is_image.verdict(&Upload { path: name.into() }), Ok(None));
    }
}

#[test]
fn an_option_of_any_type_can_be_tested_for_null() {
    #[derive(Facts)]
    struct Job<T> {
        socket: Option<std::net::TcpStream>,
        hook: Option<Box<dyn Fn()>>,
        state: Option<T>,
    }
    #[derive(Facts)]
    struct Queue {
        next: Option<Job<()>>,
        jobs: Vec<Job<()>>,
    }
    fn is_started<T>(job: &Job<T>) -> bool {
        rule!(<Job<T>> state exists).eval(job) == Ok(true)
    }
    let job = || Job { socket: None, hook: Some(Box::new(|| ())), state: Some(()) };
    assert!(is_started(&job()));
    answers! { [<Queue>] on (&Queue { next: None, jobs: vec![job()] }):
        (jobs[0].socket is null and jobs[0].hook exists and next.hook does not exist) => true,
        (all jobs where (hook != null and socket == null)) => true,
        (["PRESENT", "$jobs[0].hook"]) => true,
    }
}
