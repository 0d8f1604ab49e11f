//! `#[sql]`: what it writes and what it refuses. The package in `tests/sql` runs such expressions in real engines.

use rule_runtime::Dialect::{Postgres, Spark, Sqlite};
use rule_runtime::{Computed, Decision, ErrorKind, Facts, Formula, decision, filter, formula, rule};
use rust_decimal::Decimal;

#[derive(Facts)]
struct Parcel {
    zone: Option<String>,
    grams: u32,
    pieces: i16,
}

#[derive(Facts)]
struct Client {
    is_staff: bool,
    seats: u8,
    #[rule(redact)]
    discount: i32,
}

#[derive(Clone, Debug, PartialEq, Facts)]
struct Window {
    from_hour: u8,
}

#[derive(Clone, Debug, PartialEq, Facts)]
struct Rate {
    cents: u32,
    window: Window,
}

const CLIENT: Client = Client { is_staff: false, seats: 0, discount: 4321 };

macro_rules! tariff {
    ($($options:tt)*) => {
        decision! { $($options)* <Parcel> -> Rate,
            near: when zone == "EU" then Rate { cents: 450, window: Window { from_hour: 8 } };
            otherwise Rate { cents: 990, window: Window { from_hour: 12 } };
        }
    };
}

const TARIFF: Computed<Rate, Parcel> = tariff!(#[sql]);
const WEIGHT: Computed<i64, Parcel> = formula!(#[sql] <Parcel> -> i64, grams * pieces);

#[test]
fn it_has_the_methods_of_its_decision_or_formula() {
    let (decision, parcel): (Decision<Rate, Parcel>, _) = (tariff!(), Parcel { zone: None, grams: 3, pieces: 2 });
    assert_eq!((TARIFF.eval(&parcel), TARIFF.verdict(&parcel)), (decision.eval(&parcel), Ok(None)));
    assert_eq!((TARIFF.fired(&parcel), TARIFF.coverage([&parcel]).missed()), (Ok(vec!["otherwise"]), vec!["near"]));
    assert_eq!((TARIFF.explain(&parcel), TARIFF.fingerprint()), (decision.explain(&parcel), decision.fingerprint()));
    assert_eq!((TARIFF.to_string(), TARIFF.fields()), (decision.to_string(), decision.fields()));

    let formula: Formula<i64, Parcel> = formula!(<Parcel> -> i64, grams * pieces);
    assert_eq!(
        (WEIGHT.eval(&parcel), WEIGHT.verdict(&parcel), WEIGHT.fired(&parcel)),
        (Ok(6), Ok(Some(6)), Ok(vec![]))
    );
    assert_eq!((WEIGHT.explain(&parcel), WEIGHT.coverage([&parcel]).missed()), (formula.explain(&parcel), vec![]));
    assert_eq!(formula!(<Parcel> -> i64, {WEIGHT} + {TARIFF}.cents).eval(&parcel), Ok(996));
    assert_eq!(rule!(<Parcel> {WEIGHT} == 6 and {TARIFF}.cents == 990).verdict(&parcel), Ok(None));
}

#[test]
fn a_struct_has_an_expression_for_each_field() {
    let hour = TARIFF.field("window").field("fromHour").sql(Postgres).unwrap().on_table("p");
    assert_eq!(hour.to_string(), r#"CAST(CASE WHEN "p"."zone" = 'EU' THEN 8 ELSE 12 END AS SMALLINT)"#);
    let errors = [TARIFF.sql(Sqlite), TARIFF.field("price").sql(Sqlite), WEIGHT.field("cents").sql(Sqlite)];
    let reasons = [
        r#"its result is a struct; choose a field before `sql`: `.field("cents")` or `.field("window")`"#,
        "its result has no field of that name",
        "its result is one value, and has no fields",
    ];
    for (error, reason) in errors.map(Result::unwrap_err).iter().zip(reasons) {
        assert_eq!(
            (error.kind(), error.to_string()),
            (ErrorKind::Sql, format!("Cannot write this value for SQLite: {reason}"))
        );
    }
}

#[test]
fn a_newtype_is_its_content_and_a_tuple_struct_has_fields() {
    #[derive(Facts)]
    struct Grams(u32);

    #[derive(Facts)]
    struct Flags(bool, Grams);

    const FLAGS: Computed<Flags, Parcel> = formula!(#[sql] <Parcel> -> Flags, Flags(pieces > 1, grams));
    let filter = filter!(<Parcel> {FLAGS}.0 and max({FLAGS}.1, {FLAGS}.1).0 > 5);
    assert_eq!(
        filter.sql(Sqlite).unwrap().to_string(),
        "`pieces` > 1 AND CASE WHEN `grams` > `grams` THEN `grams` WHEN `grams` IS NOT NULL THEN `grams` END > 5"
    );
}

#[test]
fn a_constant_is_not_the_position_of_a_column() {
    let constant = formula!(#[sql] <Parcel, Client> -> i64, if Client.is_staff then grams else 1);
    assert_eq!(constant.sql(Sqlite, &CLIENT).unwrap().with_values(), "CAST(1 AS INTEGER)");
    let nothing = formula!(#[sql] <Parcel, Client> -> Option<i32>, if Client.is_staff then pieces else null);
    assert_eq!(nothing.sql(Postgres, &CLIENT).unwrap().text(), "CAST(NULL AS INTEGER)");
}

#[test]
fn known_parts_run_only_if_eval_could_reach_them() {
    let guarded = decision! { #[sql] <Parcel, client: Client> -> u8,
        when client.seats > 0 then {100 / client.seats};
        when not client.is_staff then 7;
        when {1 / client.seats} > grams then 1;
        otherwise 0;
    };
    assert_eq!(guarded.sql(Spark, &CLIENT).unwrap().with_values(), "CAST(7 AS SMALLINT)");
    let failing = formula!(#[sql] <Parcel, Client> -> i64, grams + 100 / Client.seats);
    assert!(failing.sql(Spark, &CLIENT).unwrap_err().to_string().starts_with("Division by zero"));
}

#[test]
fn a_redacted_value_is_bound_but_not_shown() {
    let sql = formula!(#[sql] <Parcel, Client> -> i64, grams - Client.discount).sql(Postgres, &CLIENT).unwrap();
    assert!(sql.with_values().contains("4321") && !format!("{sql} {sql:?}").contains("4321"), "{sql}");
}

#[test]
fn a_decimal_is_not_rounded_in_silence() {
    const EACH: Computed<Decimal, Parcel> = formula!(#[sql] <Parcel> -> Decimal, grams / pieces);
    assert!(EACH.sql(Postgres).is_ok());
    for sql in [EACH.sql(Spark), filter!(<Parcel> {EACH} * pieces == grams).sql(Postgres)] {
        assert!(sql.unwrap_err().to_string().ends_with("as in `round(total / count, 2)`"));
    }
    assert!(formula!(#[sql] <Parcel> -> Decimal, round(grams / pieces, 2)).sql(Spark).is_ok());
}

#[test]
fn braces_hold_a_constant_or_a_computed_value() {
    const WINDOW: Window = Window { from_hour: 9 };
    const ZONES: [&str; 2] = ["EU", "UK"];
    let filter = filter! { <Parcel>
        late := {TARIFF}.window.from_hour > {WINDOW}.from_hour.
        A **Parcel** is slow if @late and count({ZONES} where (it matches "^E")) == length({ZONES}) - 1.
    };
    assert_eq!(
        filter.sql(Sqlite).unwrap().to_string(),
        "CASE WHEN CASE WHEN (`zone` = 'EU') IS NULL THEN 1 ELSE 0 END THEN CAST(NULL AS BIGINT) WHEN `zone` = 'EU' THEN 8 ELSE 12 END > 9"
    );

    let in_known_part = filter! { <Parcel>
        weight := {WEIGHT}.
        A **Parcel** is odd if roundHalfEven(@weight, 0) > 1.
    };
    assert!(in_known_part.sql(Sqlite).unwrap_err().to_string().ends_with("only a known value"));
}

#[test]
fn rows_that_are_proved_unique_need_no_test_of_that() {
    let proved = decision! { #[sql] #[unique] <Parcel> -> i16,
        | grams  | -> |
        | < 500  | 1  |
        | >= 500 | 2  |
    };
    assert_eq!(
        proved.sql(Sqlite).unwrap().to_string(),
        "CAST(CASE WHEN `grams` < 500 THEN 1 WHEN `grams` >= 500 THEN 2 END AS INTEGER)"
    );
}
