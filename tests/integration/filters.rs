//! `filter!`: what it writes and what it refuses. The package in `tests/sql` runs such conditions in real engines.

use std::collections::HashMap;

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveTime, Utc};
use rule_runtime::Dialect::{Postgres, Spark, Sqlite};
use rule_runtime::{Dialect, ErrorKind, Facts, Filter, Parameter, Rule, checks, filter, rule};
use rust_decimal::Decimal;
use serde_json::{Value, json};

#[derive(Facts)]
#[rule(stored = "as_declared")]
enum State {
    #[rule(rename = "open")]
    InReview,
    #[rule(column = "it's done")]
    Done,
}

#[derive(Facts)]
#[rule(stored = "as_declared")]
#[expect(dead_code, reason = "a row is only a type here")]
enum Payment {
    Cash,
    Card(u16),
}

#[derive(Facts)]
struct Address {
    city: String,
}

#[derive(Facts)]
struct Author {
    age: u8,
    address: Address,
}

fn doubled(number: &u8) -> u16 {
    u16::from(*number) * 2
}

#[derive(Facts)]
#[rule(methods(#[rule(column = "word_count")] words: usize))]
struct Document {
    archived: bool,
    owner: i64,
    team: String,
    #[rule(rename = "size")]
    pages: Option<i32>,
    #[rule(column = "Kind \"of\" `doc`")]
    r#type: String,
    r#ref: u8,
    line_1: String,
    #[rule(with = doubled, column = "sides")]
    sheets: u8,
    price: Decimal,
    score: f64,
    due: NaiveDate,
    opens: NaiveTime,
    edited: DateTime<Utc>,
    signed: DateTime<FixedOffset>,
    state: State,
    payment: Payment,
    author: Author,
    lock: Option<std::fs::File>,
}

impl Document {
    fn words(&self) -> usize {
        self.line_1.split(' ').count()
    }
}

#[derive(Facts)]
struct User {
    id: i64,
    teams: Vec<String>,
    is_admin: bool,
    manager: Option<i64>,
    seats: u8,
    #[rule(redact)]
    secret: String,
    quotas: HashMap<String, u32>,
    claims: Value,
}

fn user() -> User {
    User {
        id: 7,
        teams: vec!["ops".into(), "o'k".into()],
        is_admin: false,
        manager: None,
        seats: 0,
        secret: "hunter2".into(),
        quotas: [("b".into(), 2), ("a".into(), 1)].into(),
        claims: json!({"sub": 9, "teams": ["x"], "staff": true}),
    }
}

fn now() -> DateTime<Utc> {
    "2027-03-31T12:00:00Z".parse().unwrap()
}

const READABLE: Filter<Document, User> = filter! { <Document, User>
    not archived and (owner == User.id or team in User.teams or User.is_admin)
};

/// Each filter's condition for [`user`], with its values written in, or the text of its error.
macro_rules! written {
    ($dialect:expr; $([$($filter:tt)+] => $expected:expr;)+) => {$(
        let sql = filter!($($filter)+).at(now()).sql($dialect, &user());
        assert_eq!(sql.map_or_else(|error| error.to_string(), |sql| sql.to_string()), $expected);
    )+};
}

#[test]
fn each_dialect_has_its_quotes_and_placeholders() {
    let sql = |dialect: Dialect| READABLE.sql(dialect, &user()).unwrap();
    assert_eq!(sql(Postgres).text(), r#"NOT "archived" AND ("owner" = $1 OR "team" = ANY($2))"#);
    assert_eq!(sql(Sqlite).text(), "NOT `archived` AND (`owner` = ? OR `team` IN (?, ?))");
    assert_eq!(sql(Spark).text(), "NOT `archived` AND (`owner` = ? OR `team` IN (?, ?))");
    assert_eq!(sql(Postgres).to_string(), r#"NOT "archived" AND ("owner" = 7 OR "team" = ANY(ARRAY['ops', 'o''k']))"#);
    assert_eq!(sql(Spark).to_string(), r"NOT `archived` AND (`owner` = 7 OR `team` IN ('ops', 'o\'k'))");

    let teams = ["ops", "o'k"].map(|team| Parameter::Text(team.into()));
    assert_eq!(sql(Postgres).parameters(), [Parameter::Integer(7), Parameter::List(teams.to_vec())]);
    assert_eq!(sql(Sqlite).parameters()[1..], teams);
}

#[test]
fn a_condition_fits_into_a_larger_query() {
    let filter = filter!(<Document, User> owner == User.id or author.age > 17);
    let sql = |dialect| filter.sql(dialect, &user()).unwrap().on_table("d\"`").numbered_from(3);
    assert_eq!(sql(Postgres).text(), r#"("d""`"."owner" = $3 OR "author"."age" > CAST($4 AS BIGINT))"#);
    assert_eq!(sql(Sqlite).text(), r#"("d""`"."owner" = ?3 OR "author"."age" > ?4)"#);
    assert_eq!(sql(Spark).text(), r#"(`d"```.`owner` = ? OR `d"```.`author`.`age` > ?)"#);
}

#[test]
fn columns_and_variants_have_their_declared_names() {
    written! { Postgres;
        [<Document, User> size > 1] => r#""pages" > 1"#;
        [<Document, User> type == line1] => r#""Kind ""of"" `doc`" = "line_1""#;
        [<Document, User> ref > 1 and sheets > 2 and words > 3] => r#""ref" > 1 AND "sides" > 2 AND "word_count" > 3"#;
        [<Document, User> state in ["open", "done"]] => r#""state" IN ('InReview', 'it''s done')"#;
        [<Document, User> payment is not Payment::Card] => r#""payment" <> 'Card'"#;
        [<Document, User> lock is null] => r#""lock" IS NULL"#;
    }
    written! { Spark;
        [<Document, User> author.address.city == "${x}"] => r"`author`.`address`.`city` = '$\u007Bx}'";
    }
}

#[test]
fn what_is_known_is_evaluated_and_folded_away() {
    const LIMIT: u8 = 3;
    const IS_OPEN: bool = true;
    written! { Postgres;
        [<Document, User> archived or not User.is_admin] => "TRUE";
        [<Document, User> archived and User.is_admin] => "FALSE";
        [<Document, User> owner == User.manager or archived] => r#""archived""#;
        [<Document, User> not (owner == User.manager)] => "FALSE";
        [<Document, User> size > User.id * 2 + {LIMIT} and {IS_OPEN}] => r#""pages" > 17"#;
        [<Document, User> archived == false] => r#"NOT "archived""#;
        [<Document, User> (if User.is_admin then 0 else size) > 4] => r#""pages" > 4"#;
        [<Document, User> team == upper(first(User.teams where (it matches "^op")))] => r#""team" = 'OPS'"#;
        [#[functions(is_odd)] <Document, User> is_odd(User.id) and archived] => r#""archived""#;
        [<Document, User> User.claims["staff"] and owner == User.claims["sub"]] => r#""owner" = 9"#;
        [<Document, User> team in User.claims["teams"]] => r#""team" = ANY(ARRAY['x'])"#;
        [<Document, User> team in User.quotas] => r#""team" = ANY(ARRAY['a', 'b'])"#;
        [<Document, User> any own in User.teams where (team starts with own + "_")]
            => r#"("team" LIKE E'ops\\_%' OR "team" LIKE E'o''k\\_%')"#;
        [<Document, User> size <= User.quotas[team]]
            => r#""pages" <= CASE WHEN "team" = 'a' THEN 1 WHEN "team" = 'b' THEN 2 END"#;
    }
}

fn is_odd(number: i64) -> bool {
    number % 2 == 1
}

#[test]
fn a_column_beside_a_known_value_stays_plain() {
    written! { Postgres;
        [<Document, User> size >= 7 / 2] => r#""pages" > 3"#;
        [<Document, User> size != 2.5] => r#""pages" IS NOT NULL"#;
        [<Document, User> owner < 2 ^ 70] => r#""owner" IS NOT NULL"#;
        [<Document, User> 19.99 < price] => r#""price" > 19.99"#;
        [<Document, User> due is older than 1 month] => r#""due" < DATE '2027-03-01'"#;
        [<Document, User> age(due) >= 18] => r#""due" < DATE '2009-04-01'"#;
        [<Document, User> edited is within 2h]
            => r#""edited" >= TIMESTAMPTZ '2027-03-31 10:00:00+00' AND "edited" <= TIMESTAMPTZ '2027-03-31 14:00:00+00'"#;
        [<Document, User> signed is older than 1d] => r#""signed" < TIMESTAMPTZ '2027-03-30 12:00:00+00'"#;
        [<Document, User> due > today() - 3000y] => r#""due" > DATE '0974-03-31 BC'"#;
    }
}

#[test]
fn every_notation_is_a_filter() {
    written! { Postgres;
        [<Document, User> ["AND", ["!=", "$size", 3], ["IN", "$User.teams", "$team"]]]
            => r#"COALESCE("pages" <> 3, TRUE) AND "team" = ANY(ARRAY['ops', 'o''k'])"#;
        [<Document, User> "line1 is 'a' -- as text"] => r#""line_1" = 'a'"#;
        [
            A **Document** is shown if the **Document** is long and the **User** is known !and team matches "a".
            A **Document** is long if @sides > @least.
            A **User** is known if User.id > 0.
            sides := size * 2.
            least := User.id + 1.
        ] => r#"CAST("pages" AS BIGINT) * 2 > 8"#;
    }
}

#[test]
fn filters_are_parts_of_filters_and_of_rules() {
    const ADULT: Filter<Author> = filter!(<Author> age >= 18);
    written! { Postgres;
        [<Document, User> not {READABLE} and author satisfies {ADULT}]
            => r#"("archived" OR ("owner" <> 7 AND "team" <> ALL(ARRAY['ops', 'o''k']))) AND "author"."age" >= 18"#;
    }
    let child = Author { age: 9, address: Address { city: "Oslo".into() } };
    assert_eq!(rule!(<Author> not {ADULT}).eval(&child), Ok(true));
    assert_eq!(checks!(<Author> require {ADULT};).check(&child).failures().len(), 1);
    assert_eq!(Rule::from(ADULT).verdict(&child), ADULT.verdict(&child));
    assert_eq!(ADULT.explain(&child).to_string(), "✗ age >= 18   9 >= 18");
    assert_eq!(
        (format!("{ADULT} {ADULT:?}").as_str(), ADULT.fields()),
        (r#"age >= 18 Filter("age >= 18")"#, &["Author.age"][..])
    );
}

#[test]
fn a_filter_has_up_to_four_subjects_of_any_type() {
    #[derive(Facts)]
    struct Page<'a, T> {
        title: &'a str,
        extra: T,
    }
    fn titled<'a>() -> Filter<Page<'a, u8>, Address, Address, Address> {
        filter!(<Page<'a, u8>, a: Address, b: Address, c: Address> title in [a.city, b.city, c.city] and extra > 1)
    }
    let [a, b, c] = ["a", "b", "c"].map(|city| Address { city: city.into() });
    assert_eq!(titled().sql(Sqlite, &a, &b, &c).unwrap().to_string(), "`title` IN ('a', 'b', 'c') AND `extra` > 1");
    assert_eq!(filter!(today() > 2020 - 01 - 01).sql(Sqlite).unwrap().text(), "1");
}

#[test]
fn known_parts_run_only_if_eval_could_reach_them() {
    let failure = "Division by zero in arithmetic expression (100 / $.User.seats)";
    written! { Postgres;
        [<Document, User> User.seats > 0 and size > 100 / User.seats or archived] => r#""archived""#;
        [<Document, user: User> owner == (if user.seats > 0 then {1 / user.seats} else owner)] => r#""owner" = "owner""#;
        // The archived rows hold before the division is reached.
        [<Document, User> archived or size > 100 / User.seats] => r#""archived""#;
        [<Document, User> size > 100 / User.seats or archived] => failure;
        [<Document, User> archived and size > 100 / User.seats] => failure;
    }
}

#[test]
fn what_one_dialect_cannot_do_is_an_error() {
    written! { Sqlite;
        [<Document, User> archived and price > 5]
            => "Cannot write (price > 5) for SQLite: it has no decimals; keep the amount as an integer, such as cents";
        [<Document, User> price is null] => "`price` IS NULL";
    }
    let refused = [
        (Spark, filter!(<Document, User> opens > "09:00"), "no times of day"),
        (Postgres, filter!(<Document, User> score % 2 > 1), "no remainder of floats"),
        (Sqlite, filter!(<Document, User> sqrt(score) > 1), "no NaN"),
        (Sqlite, filter!(<Document, User> team == line1 ignoring case), "only the cases of ASCII"),
        (Sqlite, filter!(<Document, User> hour(inZone(edited, "Asia/Tokyo")) > 9), "no time zones"),
        (Postgres, filter!(<Document, User> hour(inZone(edited, "CET")) > 9), "an area and a city"),
        (Postgres, filter!(<Document, User> hour(signed) > 9), "`DateTime<Utc>`"),
        (Postgres, filter!(<Document, User> signed is within 1 month), "`DateTime<Utc>`"),
        (Postgres, filter!(<Document, User> author.address.city == "Oslo"), "a joined table and its column"),
        (Postgres, filter!(<Document, User> team == User.claims["sub"]), "these kinds"),
        (Postgres, filter!(<Document, User> toString(price) == "1.50"), "the same text"),
        (Postgres, filter!(<Document, User> size ^ 40 > 1), "from -32 to 32"),
    ];
    for (dialect, filter, reason) in refused {
        let error = filter.sql(dialect, &user()).unwrap_err();
        assert!(error.kind() == ErrorKind::Sql && error.to_string().contains(reason), "{filter}: {error}");
    }
}

#[test]
fn sql_that_would_grow_without_end_is_an_error() {
    let squares = filter! { <Document, User>
        a := owner ^ 32. b := @a ^ 32. c := @b ^ 32. d := @c ^ 32. e := @d ^ 32.
        A **Document** is huge if @e > 1.
    };
    for dialect in [Postgres, Sqlite, Spark] {
        assert!(squares.sql(dialect, &user()).unwrap_err().to_string().ends_with("the limit of 256 KiB"));
    }
}

#[test]
fn a_chain_of_operators_has_a_limit_and_does_not_overflow_the_stack() {
    macro_rules! sum_of {
        ([] $($terms:tt)+) => { filter!(<Document, User> $($terms +)+ 1 > 0).sql(Sqlite, &user()) };
        ([twice $($more:ident)*] $($terms:tt)+) => { sum_of!([$($more)*] $($terms $terms)+) };
    }
    assert_eq!(sum_of!([twice twice twice twice twice twice twice] size).unwrap().text().matches('+').count(), 128);
    let error = sum_of!([twice twice twice twice twice twice twice twice] size).unwrap_err();
    assert!(error.to_string().contains("the limit of 256 operators"), "{error}");
}

#[test]
fn a_redacted_value_is_bound_but_not_shown() {
    let sql = filter!(<Document, User> team == User.secret).sql(Postgres, &user()).unwrap();
    assert_eq!(sql.parameters(), [Parameter::Text("hunter2".into())]);
    assert!(!format!("{sql} {sql:?} {:?}", sql.parameters()).contains("hunter2"));
    // Rust in braces could have read the redacted field.
    let sql = filter!(<Document, user: User> owner == {user.teams.len()}).sql(Postgres, &user()).unwrap();
    assert_eq!([sql.to_string(), sql.with_values()], [r#""owner" = [redacted]"#, r#""owner" = 2"#]);
    let error = filter!(<Document, User> owner == toInteger(User.secret)).sql(Postgres, &user()).unwrap_err();
    assert!(error.to_string().starts_with("Cannot read [redacted] as an integer"), "{error}");
}

#[test]
fn rust_may_name_a_module_that_is_called_as_the_row_is() {
    mod document {
        pub const LONGEST: i32 = 90;
    }
    written! { Sqlite;
        [<document: Document, User> size < {document::LONGEST}] => "`pages` < 90";
    }
}
