//! The functions of the language. A call that only respells another rule is an alias in the compiler's `syntax`.

use std::cmp::Ordering::{self, Greater, Less};

use Body::{Clamps, Converts, Picks, Rust, Test};
use Parameter::{Any, Clock, Is, Keyed, LikeFirst, List, Pattern, Store, Zone};
use Yields::{Always, AsRequired, AsTaken, Weekday};

use super::KindId::{self, Boolean, Date, Days, Decimal, Float, Instant, Integer, LocalDateTime, Text, TimeOfDay};
use super::Requirement::{
    self, Average, Distinct, Extremes, Items, Keys, Length, Serialize, Signed, Sort, ToNumber, Total,
};
use super::{Relation, Sql};

table! {
    /// One way to call a function. A name has a variant for each number of arguments that it takes.
    pub enum Function: FunctionRow {
        Abs => function("abs", "`abs(number)`", Rust("number::abs", &[Any(Signed)], AsRequired)).in_sql();
        Floor => function("floor", "`floor(number)`", Rust("number::floor", &[NUMBER], AsRequired)).in_sql();
        Ceil => function("ceil", "`ceil(number)`", Rust("number::ceil", &[NUMBER], AsRequired)).in_sql();
        Round => function("round", "`round(number)`", Rust("number::round", &[NUMBER], AsRequired)).in_sql();
        RoundTo => function("round", "`round(number, places)`", Rust("number::round_to", &[NUMBER, INTEGER], AsTaken))
            .in_sql_if_last_is_known(PLACES_FROM_ROW);
        RoundHalfEven => function("roundHalfEven", "`roundHalfEven(number, places)`",
            Rust("number::round_half_even", &[NUMBER, INTEGER], AsTaken));
        Sqrt => function("sqrt", "`sqrt(number)`", Rust("number::sqrt", &[NUMBER], Always(Float))).in_sql();
        Least => function("min", "`min(list)`", Rust("list::least", &[List(Extremes)], AsRequired)).in_sql();
        Min => function("min", "`min(a, b, ...)`", Picks(Less)).in_sql();
        Greatest => function("max", "`max(list)`", Rust("list::greatest", &[List(Extremes)], AsRequired)).in_sql();
        Max => function("max", "`max(a, b, ...)`", Picks(Greater)).in_sql();
        Clamp => function("clamp", "`clamp(value, low, high)`", Clamps).in_sql();
        Sum => function("sum", "`sum(list)`", Rust("list::sum", &[List(Total)], AsRequired)).in_sql();
        Avg => function("avg", "`avg(list)`", Rust("list::average", &[List(Average)], AsRequired)).in_sql();
        Count => function("count", "`count(list)` or `count(list where (condition))`",
            Rust("list::count", &[List(Items)], Always(Integer))).in_sql().ranging(Some(0), None);
        Length => function("length", "`length(text)` or `length(list)`",
            Rust("list::length", &[List(Length)], Always(Integer))).in_sql().ranging(Some(0), None);
        First => function("first", "`first(list)`", Rust("list::first", &[List(Items)], AsRequired));
        Last => function("last", "`last(list)`", Rust("list::last", &[List(Items)], AsRequired));
        Sort => function("sort", "`sort(list, ascending)`",
            Rust("arrange::sort", &[List(Sort), BOOLEAN, Store], Yields::List));
        SortBy => function("sort", "`sort(list, \"key\", ascending)`",
            Rust("arrange::sort_by", &[Keyed(Sort), BOOLEAN, Store], Yields::List));
        Distinct => function("distinct", "`distinct(list)`",
            Rust("arrange::distinct", &[List(Distinct), Store], Yields::List));
        DistinctBy => function("distinct", "`distinct(list, \"key\")`",
            Rust("arrange::distinct_by", &[Keyed(Distinct), Store], Yields::List));
        Limit => function("limit", "`limit(list, n, from_start)`",
            Rust("arrange::limit", &[List(Items), INTEGER, BOOLEAN], Yields::List));
        Keys => function("keys", "`keys(map)`", Rust("list::keys", &[Any(Keys)], Yields::List));
        Lower => function("lower", "`lower(text)`", Rust("text::lower", &[TEXT], Always(Text))).in_sql();
        Upper => function("upper", "`upper(text)`", Rust("text::upper", &[TEXT], Always(Text))).in_sql();
        Trim => function("trim", "`trim(text)`", Rust("text::trim", &[TEXT], Always(Text))).in_sql();
        Substr => function("substr", "`substr(text, from, to)`",
            Rust("text::substr", &[TEXT, INTEGER, INTEGER], Always(Text))).in_sql();
        SubstrFrom => function("substr", "`substr(text, from)`",
            Rust("text::substr_from", &[TEXT, INTEGER], Always(Text))).in_sql();
        Left => function("left", "`left(text, count)`", Rust("text::left", &[TEXT, INTEGER], Always(Text))).in_sql();
        Right => function("right", "`right(text, count)`", Rust("text::right", &[TEXT, INTEGER], Always(Text)))
            .in_sql();
        IndexOf => function("indexOf", "`indexOf(text, part)`", Rust("text::index_of", &[TEXT, TEXT], Always(Integer)))
            .in_sql();
        LastIndexOf => function("lastIndexOf", "`lastIndexOf(text, part)`",
            Rust("text::last_index_of", &[TEXT, TEXT], Always(Integer))).in_sql();
        Split => function("split", "`split(text, pattern)`", Rust("pattern::split", &[TEXT, Pattern], Yields::List));
        Replace => function("replace", "`replace(text, pattern, with)`",
            Rust("pattern::replace", &[TEXT, Pattern, TEXT], Always(Text)));
        ReplaceAll => function("replaceAll", "`replaceAll(text, pattern, with)`",
            Rust("pattern::replace_all", &[TEXT, Pattern, TEXT], Always(Text)));
        ToBool => function("toBool", "`toBool(value)`", Converts(Boolean)).in_sql();
        ToInteger => function("toInteger", "`toInteger(value)`", Converts(Integer)).in_sql();
        ToDecimal => function("toDecimal", "`toDecimal(value)`", Converts(Decimal)).in_sql();
        ToNumber => function("toNumber", "`toNumber(value)`", Rust("number::to_number", &[Any(ToNumber)], AsRequired));
        ToString => function("toString", "`toString(value)`", Converts(Text)).in_sql();
        ToDateOnly => function("toDateOnly", "`toDateOnly(\"2026-01-31\")`", Converts(Date)).in_sql();
        DateFromParts => function("toDateOnly", "`toDateOnly(year, month, day)`",
            Rust("time::from_parts", &[INTEGER, INTEGER, INTEGER], Always(Date)));
        Date => function("date", "`date(2026-01-31)`", Converts(Date)).in_sql();
        ToDateTimeOnly => function("toDateTimeOnly", "`toDateTimeOnly(\"2026-01-31T09:30:00\")`",
            Converts(LocalDateTime)).in_sql();
        ToDateTime => function("toDateTime", "`toDateTime(\"2026-01-31T09:30:00Z\")` or `toDateTime(epoch_millis)`",
            Converts(Instant)).in_sql();
        PlacedInZone => function("toDateTime", "`toDateTime(\"Europe/Paris\", local)`",
            Rust("time::placed_in", &[Zone, DATED], Always(Instant)));
        ToTimeOnly => function("toTimeOnly", "`toTimeOnly(\"09:30\")`", Converts(TimeOfDay)).in_sql();
        ToDuration => function("toDuration", "`toDuration(\"PT15M\")` or `toDuration(millis)`", Converts(Days));
        Now => function("now", "`now()`", Rust("time::now", &[Clock], Always(Instant)));
        NowIn => function("now", "`now(\"Europe/Paris\")`", Rust("time::in_zone", &[Clock, Zone], Always(Instant)));
        Today => function("today", "`today()`", Rust("time::today", &[Clock], Always(Date)));
        TodayIn => function("today", "`today(\"Europe/Paris\")`", Rust("time::today_in", &[Clock, Zone], Always(Date)));
        InZone => function("inZone", "`inZone(instant, \"Europe/Paris\")`",
            Rust("time::in_zone", &[Is(Instant), Zone], Always(Instant))).in_sql_if_last_is_known(ZONE_FROM_ROW);
        Year => function("year", "`year(date)`", Rust("time::year", &[DATED], Always(Integer)))
            .in_sql().ranging(None, None);
        Month => function("month", "`month(date)`", Rust("time::month", &[DATED], Always(Integer)))
            .in_sql().ranging(Some(1), Some(12)).independent();
        Day => function("day", "`day(date)`", Rust("time::day", &[DATED], Always(Integer)))
            .in_sql().ranging(Some(1), Some(31));
        Weekday => function("weekday", "`weekday(date)`", Rust("time::weekday", &[DATED], Weekday))
            .in_sql().ranging(None, None).independent();
        Hour => function("hour", "`hour(time)`", Rust("time::hour", &[TIMED], Always(Integer)))
            .in_sql().ranging(Some(0), Some(23)).independent();
        Minute => function("minute", "`minute(time)`", Rust("time::minute", &[TIMED], Always(Integer)))
            .in_sql().ranging(Some(0), Some(59)).independent();
        StartOfMonth => function("startOfMonth", "`startOfMonth(date)`",
            Rust("time::start_of_month", &[DATED], Always(Date))).in_sql();
        EndOfMonth => function("endOfMonth", "`endOfMonth(date)`", Rust("time::end_of_month", &[DATED], Always(Date)))
            .in_sql();
        StartOfYear => function("startOfYear", "`startOfYear(date)`",
            Rust("time::start_of_year", &[DATED], Always(Date))).in_sql();
        YearsBetween => function("yearsBetween", "`yearsBetween(from, to)`",
            Rust("time::years_between", &[DATED, LikeFirst], Always(Integer))).in_sql();
        MonthsBetween => function("monthsBetween", "`monthsBetween(from, to)`",
            Rust("time::months_between", &[DATED, LikeFirst], Always(Integer))).in_sql();
        DaysBetween => function("daysBetween", "`daysBetween(from, to)`",
            Rust("time::days_between", &[DATED, LikeFirst], Always(Integer))).in_sql();
        Age => function("age", "`age(born)`", Rust("time::age", &[Clock, DATED], Always(Integer)))
            .in_sql().ranging(None, None);
        EitherIn => function("eitherIn", "`eitherIn(a, b)`, where one is a list and the other an item",
            Test(Relation::EitherIn));
        InLast => function("inLast", "`inLast(date, 7 days)`", Test(Relation::InLast));
        InNext => function("inNext", "`inNext(date, 7 days)`", Test(Relation::InNext));
        // Adobe's functions that have no other spelling.
        MatchRegExp => function("matchRegExp", "`matchRegExp(text, pattern)`", Test(Relation::MatchesWhole));
        DateDiff => function("dateDiff", "`dateDiff(later, earlier)`",
            Rust("time::difference", &[DATED, LikeFirst], Always(Integer)));
        SetHours => function("setHours", "`setHours(instant, hour)`",
            Rust("time::with_hour", &[TIMED, INTEGER], AsTaken));
        SetDays => function("setDays", "`setDays(instant, day)`", Rust("time::with_day", &[DATED, INTEGER], AsTaken));
        DistinctWithNull => function("distinctWithNull", "`distinctWithNull(list)`",
            Rust("arrange::distinct_with_null", &[List(Distinct), Store], Yields::List));
        SerializeList => function("serializeList", "`serializeList(list, separator, quoted)`",
            Rust("arrange::serialize", &[List(Serialize), TEXT, BOOLEAN], Always(Text)));
    }
}

/// Everything about a function but what it computes.
pub struct FunctionRow {
    /// What rules call it.
    pub name: &'static str,
    /// A sample call, for errors.
    pub usage: &'static str,
    /// What a call compiles to.
    pub body: Body,
    /// Whether a filter can apply it to the row.
    pub sql: Sql,
    /// If a proof may assume that it can give every value in a range: the least and the greatest, where it has them.
    pub range: Option<[Option<i128>; 2]>,
    /// Whether one instant can give it any value, whatever that instant gives the other functions with this flag.
    pub is_independent: bool,
}

/// What a call compiles to.
#[derive(Clone, Copy)]
pub enum Body {
    /// A call of the Rust function at this path in the runtime's `functions`.
    Rust(&'static str, &'static [Parameter], Yields),
    /// The conversion of its argument to this kind.
    Converts(KindId),
    /// The least or the greatest of two or more values.
    Picks(Ordering),
    /// The greater of the first two values, and then the lesser of that and the third.
    Clamps,
    /// A test of two operands.
    Test(Relation),
}

/// What a Rust function of the runtime is passed.
#[derive(Clone, Copy, PartialEq)]
pub enum Parameter {
    /// A value of this kind.
    Is(KindId),
    /// A value of any kind that meets the requirement.
    Any(Requirement),
    /// A value that meets the requirement, and whose items the function goes through.
    List(Requirement),
    /// A list, and the quoted name of a field whose values meet the requirement. The parser joins both into a `for`.
    Keyed(Requirement),
    /// A regular expression.
    Pattern,
    /// A value of the same kind as the first argument.
    LikeFirst,
    /// The name of a time zone.
    Zone,
    /// The present time. The rule writes no argument for it.
    Clock,
    /// Where the results of the user's adapters are kept. The rule writes no argument for it.
    Store,
}

/// The kind of a function's result.
#[derive(Clone, Copy)]
pub enum Yields {
    /// This kind.
    Always(KindId),
    /// chrono's `Weekday`.
    Weekday,
    /// The kind of its first argument.
    AsTaken,
    /// The kind that the requirement on its first argument gives.
    AsRequired,
    /// A list of the items or keys of its first argument, or of pieces of that text.
    List,
}

const TEXT: Parameter = Is(Text);
const INTEGER: Parameter = Is(Integer);
const BOOLEAN: Parameter = Is(Boolean);
const DATED: Parameter = Any(Requirement::Dated);
const TIMED: Parameter = Any(Requirement::Timed);
const NUMBER: Parameter = Any(Requirement::Numeric);

const PLACES_FROM_ROW: &str =
    "the places of `round` cannot come from the row; write a number, or a value of a known subject";
const ZONE_FROM_ROW: &str = "a zone cannot come from the row; write its name, or a value of a known subject";

const fn function(name: &'static str, usage: &'static str, body: Body) -> FunctionRow {
    FunctionRow { name, usage, body, sql: Sql::Refused, range: None, is_independent: false }
}

impl FunctionRow {
    const fn in_sql(self) -> Self {
        Self { sql: Sql::Supported, ..self }
    }

    const fn in_sql_if_last_is_known(self, refusal: &'static str) -> Self {
        Self { sql: Sql::IfLastIsKnown(refusal), ..self }
    }

    const fn ranging(self, least: Option<i128>, greatest: Option<i128>) -> Self {
        Self { range: Some([least, greatest]), ..self }
    }

    const fn independent(self) -> Self {
        Self { is_independent: true, ..self }
    }
}

impl Parameter {
    /// Whether it takes a date or a time, so that a quoted literal is read as one.
    pub fn takes_time(self) -> bool {
        matches!(self, DATED | TIMED | LikeFirst | Is(Instant))
    }
}

impl Function {
    /// The functions of this name, in any letter case.
    pub fn named(name: &str) -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().filter(move |function| function.row().name.eq_ignore_ascii_case(name))
    }

    /// The parameters that the rule writes an argument for, if the body is a Rust function.
    pub fn parameters(self) -> impl Iterator<Item = Parameter> {
        let parameters = if let Rust(_, parameters, _) = self.row().body { parameters } else { &[] };
        parameters.iter().copied().filter(|parameter| !matches!(parameter, Clock | Store))
    }

    /// Whether its first parameter is [`Parameter::Keyed`].
    pub fn is_keyed(self) -> bool {
        matches!(self.row().body, Rust(_, [Keyed(_), ..], _))
    }

    /// Whether it gives a list of the items or the keys of its first argument, as `sort` does.
    pub fn rearranges(self) -> bool {
        matches!(self.row().body, Rust(_, [List(_) | Keyed(_) | Any(_), ..], Yields::List))
    }

    /// Whether a call of it can have this many arguments.
    pub fn takes(self, arguments: usize) -> bool {
        match self.row().body {
            Rust(..) => arguments == self.parameters().count() + usize::from(self.is_keyed()),
            Converts(_) => arguments == 1,
            Picks(_) => arguments >= 2,
            Clamps => arguments == 3,
            Test(_) => arguments == 2,
        }
    }
}
