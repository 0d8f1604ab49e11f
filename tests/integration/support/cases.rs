//! Tables of rules and formulas. A table reports all its wrong rows at once.
//!
//! Rows are compared as `Debug` prints them, so a row can expect a value or an
//! `ErrorKind`, and `3.30` is not `3.3`.

use std::fmt::Debug;

use rule_runtime::Error;

/// The answer of a rule that missing data leaves open.
#[derive(Debug)]
pub struct Unknown;

/// The null result of a formula of any `Option` type.
pub const NONE: Option<()> = None;

/// `[options and header] at (clock) on (subjects): (rule) => answer, ...`; `at` is optional.
///
/// Every row also checks that `eval`, `verdict` and `explain` agree.
macro_rules! answers {
    ($($table:tt)+) => { table!(answer_row $($table)+) };
}

/// Like `answers!`, with rows of the form `(Type, formula) => value`.
macro_rules! values {
    ($($table:tt)+) => { table!(value_row $($table)+) };
}

/// `[header]: (rule) => "its Display", ...`
macro_rules! displays {
    ($header:tt: $($rows:tt)+) => { table!(display_row $header on (): $($rows)+) };
}

macro_rules! table {
    ($row:ident $header:tt on $subjects:tt: $($rows:tt)+) => {
        table!($row $header [] $subjects $($rows)+)
    };
    ($row:ident $header:tt at $now:tt on $subjects:tt: $($rows:tt)+) => {
        table!($row $header [.at $now] $subjects $($rows)+)
    };
    ($row:ident $header:tt $clock:tt $subjects:tt $($case:tt => $expected:expr,)+) => {
        $crate::support::cases::assert_rows(&[$((
            stringify!($case),
            $row!($header $clock $subjects $case),
            format!("{:?}", $expected),
        )),+])
    };
}

macro_rules! answer_row {
    ([$($header:tt)*] [$($clock:tt)*] $subjects:tt ($($rule:tt)+)) => {{
        let rule = rule_runtime::rule!($($header)* $($rule)+);
        $crate::support::cases::agreed_answer(
            rule $($clock)* .eval $subjects,
            rule $($clock)* .verdict $subjects,
            (rule $($clock)* .explain $subjects).result(),
        )
    }};
}

macro_rules! value_row {
    ([$($header:tt)*] [$($clock:tt)*] $subjects:tt ($($formula:tt)+)) => {
        $crate::support::cases::shown(
            rule_runtime::formula!($($header)* -> $($formula)+) $($clock)* .eval $subjects,
        )
    };
}

macro_rules! display_row {
    ([$($header:tt)*] $clock:tt $subjects:tt ($($rule:tt)+)) => {
        format!("{:?}", rule_runtime::rule!($($header)* $($rule)+).to_string())
    };
}

type Verdict = Result<Option<bool>, Error>;

pub fn agreed_answer(eval: Result<bool, Error>, verdict: Verdict, explained: Verdict) -> String {
    if explained != verdict || eval != verdict.clone().map(|answer| answer == Some(true)) {
        return format!("eval {eval:?}, verdict {verdict:?}, explain {explained:?}");
    }
    verdict.transpose().map_or(format!("{Unknown:?}"), shown)
}

pub fn shown(result: Result<impl Debug, Error>) -> String {
    match result {
        Ok(value) => format!("{value:?}"),
        Err(error) => format!("{:?}", error.kind()),
    }
}

#[track_caller]
pub fn assert_rows(rows: &[(&str, String, String)]) {
    let wrong: Vec<_> = rows
        .iter()
        .filter(|(_, got, expected)| got != expected)
        .map(|(case, got, expected)| format!("{case}\n    expected {expected}, got {got}"))
        .collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}
