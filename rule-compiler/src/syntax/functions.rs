//! Every function of the language.
//!
//! The parser, the checker, the printer, the emitter and a test of the manual all read this table. What only
//! respells one of these is in `aliases`.

use std::cmp::Ordering::{Greater, Less};

use rule_core::question::{Ask, Class};

use crate::syntax::tree::Body::{Clamps, Converts, Picks, Rust, Test};
use crate::syntax::tree::Parameter::{self, Any, Clock, Is, Keyed, LikeFirst, List, Pattern, Store, Zone};
use crate::syntax::tree::Yields::{self, Always, AsRequired, AsTaken, Weekday};
use crate::syntax::tree::{Expr, Function, Node, Relation, Temporal};

const TEXT: Parameter = Is("text");
const INTEGER: Parameter = Is("integer");
const BOOLEAN: Parameter = Is("boolean");
const DATED: Parameter = Any(Ask::Dated);
const TIMED: Parameter = Any(Ask::Timed);
const NUMBER: Parameter = Any(Ask::Numeric);

macro_rules! functions {
    ($($name:literal, $usage:literal => $body:expr;)+) => {
        &[$(Function { name: $name, usage: $usage, body: $body }),+]
    };
}

pub const FUNCTIONS: &[Function] = functions! {
    "abs", "`abs(number)`" => Rust("number::abs", &[Any(Ask::Signed)], AsRequired);
    "floor", "`floor(number)`" => Rust("number::floor", &[NUMBER], AsRequired);
    "ceil", "`ceil(number)`" => Rust("number::ceil", &[NUMBER], AsRequired);
    "round", "`round(number)`" => Rust("number::round", &[NUMBER], AsRequired);
    "round", "`round(number, places)`" => Rust("number::round_to", &[NUMBER, INTEGER], AsTaken);
    "sqrt", "`sqrt(number)`" => Rust("number::sqrt", &[NUMBER], Always(Class::Float));
    "min", "`min(list)`" => Rust("list::least", &[List(Ask::Extremes)], AsRequired);
    "min", "`min(a, b, ...)`" => Picks(Less);
    "max", "`max(list)`" => Rust("list::greatest", &[List(Ask::Extremes)], AsRequired);
    "max", "`max(a, b, ...)`" => Picks(Greater);
    "clamp", "`clamp(value, low, high)`" => Clamps;
    "sum", "`sum(list)`" => Rust("list::sum", &[List(Ask::Total)], AsRequired);
    "avg", "`avg(list)`" => Rust("list::average", &[List(Ask::Average)], AsRequired);
    "count", "`count(list)` or `count(list where (condition))`"
        => Rust("list::count", &[List(Ask::Items)], Always(Class::Integer));
    "length", "`length(text)` or `length(list)`"
        => Rust("list::length", &[List(Ask::Length)], Always(Class::Integer));
    "first", "`first(list)`" => Rust("list::first", &[List(Ask::Items)], AsRequired);
    "last", "`last(list)`" => Rust("list::last", &[List(Ask::Items)], AsRequired);
    "sort", "`sort(list, ascending)`" => Rust("arrange::sort", &[List(Ask::Sort), BOOLEAN, Store], Yields::List);
    "sort", "`sort(list, \"key\", ascending)`"
        => Rust("arrange::sort_by", &[Keyed(Ask::Sort), BOOLEAN, Store], Yields::List);
    "distinct", "`distinct(list)`" => Rust("arrange::distinct", &[List(Ask::Distinct), Store], Yields::List);
    "distinct", "`distinct(list, \"key\")`"
        => Rust("arrange::distinct_by", &[Keyed(Ask::Distinct), Store], Yields::List);
    "limit", "`limit(list, n, from_start)`"
        => Rust("arrange::limit", &[List(Ask::Items), INTEGER, BOOLEAN], Yields::List);
    "keys", "`keys(map)`" => Rust("list::keys", &[Any(Ask::Keys)], Yields::List);
    "lower", "`lower(text)`" => Rust("text::lower", &[TEXT], Always(Class::Text));
    "upper", "`upper(text)`" => Rust("text::upper", &[TEXT], Always(Class::Text));
    "trim", "`trim(text)`" => Rust("text::trim", &[TEXT], Always(Class::Text));
    "substr", "`substr(text, from, to)`" => Rust("text::substr", &[TEXT, INTEGER, INTEGER], Always(Class::Text));
    "substr", "`substr(text, from)`" => Rust("text::substr_from", &[TEXT, INTEGER], Always(Class::Text));
    "left", "`left(text, count)`" => Rust("text::left", &[TEXT, INTEGER], Always(Class::Text));
    "right", "`right(text, count)`" => Rust("text::right", &[TEXT, INTEGER], Always(Class::Text));
    "indexOf", "`indexOf(text, part)`" => Rust("text::index_of", &[TEXT, TEXT], Always(Class::Integer));
    "lastIndexOf", "`lastIndexOf(text, part)`" => Rust("text::last_index_of", &[TEXT, TEXT], Always(Class::Integer));
    "split", "`split(text, pattern)`" => Rust("pattern::split", &[TEXT, Pattern], Yields::List);
    "replace", "`replace(text, pattern, with)`"
        => Rust("pattern::replace", &[TEXT, Pattern, TEXT], Always(Class::Text));
    "replaceAll", "`replaceAll(text, pattern, with)`"
        => Rust("pattern::replace_all", &[TEXT, Pattern, TEXT], Always(Class::Text));
    "toBool", "`toBool(value)`" => Converts("boolean");
    "toInteger", "`toInteger(value)`" => Converts("integer");
    "toDecimal", "`toDecimal(value)`" => Converts("decimal");
    "toNumber", "`toNumber(value)`" => Rust("number::to_number", &[Any(Ask::ToNumber)], AsRequired);
    "toString", "`toString(value)`" => Converts("text");
    "toDateOnly", "`toDateOnly(\"2026-01-31\")`" => Converts("date");
    "toDateOnly", "`toDateOnly(year, month, day)`"
        => Rust("time::from_parts", &[INTEGER, INTEGER, INTEGER], Always(Class::Date));
    "date", "`date(2026-01-31)`" => Converts("date");
    "toDateTimeOnly", "`toDateTimeOnly(\"2026-01-31T09:30:00\")`" => Converts("local_date_time");
    "toDateTime", "`toDateTime(\"2026-01-31T09:30:00Z\")` or `toDateTime(epoch_millis)`" => Converts("instant");
    "toDateTime", "`toDateTime(\"Europe/Paris\", local)`"
        => Rust("time::placed_in", &[Zone, DATED], Always(Class::Instant));
    "toTimeOnly", "`toTimeOnly(\"09:30\")`" => Converts("time_of_day");
    "toDuration", "`toDuration(\"PT15M\")` or `toDuration(millis)`" => Converts("duration");
    "now", "`now()`" => Rust("time::now", &[Clock], Always(Class::Instant));
    "now", "`now(\"Europe/Paris\")`" => Rust("time::in_zone", &[Clock, Zone], Always(Class::Instant));
    "today", "`today()`" => Rust("time::today", &[Clock], Always(Class::Date));
    "today", "`today(\"Europe/Paris\")`" => Rust("time::today_in", &[Clock, Zone], Always(Class::Date));
    "inZone", "`inZone(instant, \"Europe/Paris\")`" => Rust("time::in_zone", &[Is("instant"), Zone], Always(Class::Instant));
    "year", "`year(date)`" => Rust("time::year", &[DATED], Always(Class::Integer));
    "month", "`month(date)`" => Rust("time::month", &[DATED], Always(Class::Integer));
    "day", "`day(date)`" => Rust("time::day", &[DATED], Always(Class::Integer));
    "weekday", "`weekday(date)`" => Rust("time::weekday", &[DATED], Weekday);
    "hour", "`hour(time)`" => Rust("time::hour", &[TIMED], Always(Class::Integer));
    "minute", "`minute(time)`" => Rust("time::minute", &[TIMED], Always(Class::Integer));
    "startOfMonth", "`startOfMonth(date)`" => Rust("time::start_of_month", &[DATED], Always(Class::Date));
    "endOfMonth", "`endOfMonth(date)`" => Rust("time::end_of_month", &[DATED], Always(Class::Date));
    "startOfYear", "`startOfYear(date)`" => Rust("time::start_of_year", &[DATED], Always(Class::Date));
    "yearsBetween", "`yearsBetween(from, to)`"
        => Rust("time::years_between", &[DATED, LikeFirst], Always(Class::Integer));
    "monthsBetween", "`monthsBetween(from, to)`"
        => Rust("time::months_between", &[DATED, LikeFirst], Always(Class::Integer));
    "daysBetween", "`daysBetween(from, to)`"
        => Rust("time::days_between", &[DATED, LikeFirst], Always(Class::Integer));
    "age", "`age(born)`" => Rust("time::age", &[Clock, DATED], Always(Class::Integer));
    "eitherIn", "`eitherIn(a, b)`, where one is a list and the other an item" => Test(Relation::EitherIn);
    "inLast", "`inLast(date, 7 days)`" => Test(Relation::InLast);
    "inNext", "`inNext(date, 7 days)`" => Test(Relation::InNext);
    // Adobe's, which nothing else spells.
    "matchRegExp", "`matchRegExp(text, pattern)`" => Test(Relation::MatchesWhole);
    "dateDiff", "`dateDiff(later, earlier)`" => Rust("time::difference", &[DATED, LikeFirst], Always(Class::Integer));
    "setHours", "`setHours(instant, hour)`" => Rust("time::with_hour", &[TIMED, INTEGER], AsTaken);
    "setDays", "`setDays(instant, day)`" => Rust("time::with_day", &[DATED, INTEGER], AsTaken);
    "distinctWithNull", "`distinctWithNull(list)`"
        => Rust("arrange::distinct_with_null", &[List(Ask::Distinct), Store], Yields::List);
    "serializeList", "`serializeList(list, separator, quoted)`"
        => Rust("arrange::serialize", &[List(Ask::Serialize), TEXT, BOOLEAN], Always(Class::Text));
};

/// The rows of a name, in any letter case.
pub fn named(name: &str) -> impl Iterator<Item = &'static Function> {
    FUNCTIONS.iter().filter(move |function| function.name.eq_ignore_ascii_case(name))
}

/// A call of the row that takes these arguments, or the arguments back if there is none.
pub fn call(name: &str, arguments: Vec<Expr>) -> Result<Node, Vec<Expr>> {
    match named(name).find(|function| function.takes(arguments.len())) {
        Some(Function { body: Test(relation), .. }) => {
            Ok(Node::Test(crate::syntax::tree::Test::new(*relation, arguments)))
        }
        Some(function) => Ok(Node::Call(function, arguments)),
        None => Err(arguments),
    }
}

/// A call that a phrase or an array rule stands for.
pub fn implied_call(name: &str, arguments: impl Into<Vec<Expr>>) -> Node {
    call(name, arguments.into()).unwrap_or_else(Node::Invalid)
}

/// The name of a test that is written as a call.
pub fn tester(relation: Relation) -> Option<&'static str> {
    use Relation::{EitherIn, InLast, InNext, MatchesWhole};
    // Every test is printed, and nearly all are spared the search.
    let rows = if matches!(relation, EitherIn | InLast | InNext | MatchesWhole) { FUNCTIONS } else { &[] };
    rows.iter().find(|function| matches!(function.body, Test(own) if own == relation)).map(|function| function.name)
}

/// The name of the function that gives values of this one's kind.
pub fn converter(value: Temporal) -> &'static str {
    let converts = |function: &&Function| matches!(function.body, Converts(kind) if kind == value.kind());
    FUNCTIONS.iter().find(converts).map_or("", |function| function.name)
}

#[cfg(test)]
mod tests {
    use super::{FUNCTIONS, Test, tester};

    #[test]
    fn every_test_that_is_written_as_a_call_has_its_name() {
        for function in FUNCTIONS {
            if let Test(relation) = function.body {
                assert_eq!(tester(relation), Some(function.name));
            }
        }
    }
}
