//! Known subjects that differ only in what is redacted must give the same text.

use std::collections::BTreeMap;

use rule_runtime::{Dialect, Error, ErrorKind, Facts, Filter, Sql, decision, filter, formula};

use crate::model::{GENERATED, Row, User};
use crate::samples;

const DIALECTS: [Dialect; 3] = [Dialect::Postgres, Dialect::Sqlite, Dialect::Spark];
const USERS: usize = 8;

/// All that can be seen of a condition without asking for its values.
fn shown(sql: &Result<Sql, Error>) -> String {
    match sql {
        Ok(sql) => format!("{}\n{sql}\n{sql:?}\n{:?}", sql.text(), sql.parameters()),
        Err(error) => format!("{error}\n{error:?}"),
    }
}

/// The rows on which a filter fails. They differ between users if a known part fails for one, and that may show.
fn failing_rows(filter: &Filter<Row, User>, user: &User, rows: &[Row]) -> Vec<i64> {
    rows.iter().filter(|row| filter.eval(row, user).is_err()).map(|row| row.id).collect()
}

#[test]
fn generated_filters_show_nothing_of_a_redacted_user() {
    let (mut written, mut out_of_reach, mut faults) = (0, 0, Vec::new());
    for dialect in DIALECTS {
        let rows = samples::rows(dialect);
        for (seed, filter) in GENERATED.iter().enumerate() {
            let (filter, mut users) = (filter.at(samples::now()), samples::users(dialect, seed, USERS));
            // These two are the only conditions that do not read the row.
            let outcomes = (users[0].admin, users[0].maybe);
            let mut first: Option<(&User, String)> = None;
            for user in &mut users {
                (user.is_redacted, (user.admin, user.maybe)) = (true, outcomes);
                let (user, sql) = (&*user, filter.sql(dialect, user));
                let text = shown(&sql);
                if text.contains("cannot hold this redacted value") {
                    out_of_reach += 1;
                    continue;
                }
                written += usize::from(sql.is_ok());
                let (other, wanted) = first.get_or_insert((user, text.clone()));
                if text != *wanted && failing_rows(&filter, user, &rows) == failing_rows(&filter, other, &rows) {
                    faults.push(format!("{filter}\n{dialect}\n{text:.700}\n{wanted:.700}"));
                    break;
                }
            }
        }
    }
    assert!(faults.is_empty(), "{} faults:\n\n{}", faults.len(), faults.join("\n\n"));
    println!("{written} written, {out_of_reach} out of reach");
    // Refusing must not be how it passes.
    assert!(written > DIALECTS.len() * GENERATED.len() * USERS * 3 / 4 && out_of_reach < written / 100);
}

#[derive(Facts)]
struct Card {
    #[rule(redact)]
    pin: i64,
    bank: String,
}

#[derive(Facts)]
struct Pin(#[rule(redact)] i64);

#[derive(Facts)]
struct Holder {
    plain: i64,
    #[rule(redact)]
    number: Option<i64>,
    #[rule(redact)]
    word: String,
    #[rule(redact)]
    words: Vec<String>,
    #[rule(redact)]
    limits: BTreeMap<String, i64>,
    #[rule(redact)]
    is_open: bool,
    cards: Vec<Card>,
    pins: BTreeMap<String, Pin>,
}

fn holder(number: Option<i64>, word: &str) -> Holder {
    let pin = number.unwrap_or_default();
    Holder {
        plain: 4,
        number,
        word: word.into(),
        words: word.chars().map(String::from).collect(),
        limits: word.chars().map(|letter| (letter.into(), pin)).collect(),
        is_open: word.is_empty(),
        cards: vec![Card { pin, bank: "a".into() }, Card { pin: -pin, bank: "b".into() }],
        pins: [("a".into(), Pin(pin))].into(),
    }
}

fn holders() -> [Holder; 4] {
    [holder(None, ""), holder(Some(0), "Жуков"), holder(Some(-7), "straße %"), holder(Some(1 << 40), "x")]
}

#[test]
fn a_redacted_field_hides_all_that_is_computed_from_it() {
    let filters = [
        filter!(<Row, Holder> qty / Holder.number > 1 or big == Holder.plain),
        filter!(<Row, Holder> (Holder.number ?? qty) > small and open == Holder.is_open),
        filter!(<Row, Holder> name starts with upper(Holder.word) ignoring case or code not in Holder.words),
        filter!(<Row, Holder> code in Holder.limits or qty > length(Holder.word) + Holder.plain),
        filter!(<Row, Holder> any card in Holder.cards where (card.bank == code and card.pin < big * 2)),
        filter!(<Row, Holder> big in Holder.cards.pin or ratio in [Holder.number, Holder.plain] or big < Holder.pins[code]),
        filter!(<Row, Holder> code in (Holder.cards where (pin > 0)).bank),
    ];
    for (filter, dialect) in filters.iter().flat_map(|filter| DIALECTS.map(|dialect| (filter, dialect))) {
        let [first, others @ ..] = holders().map(|holder| filter.sql(dialect, &holder));
        assert!(first.as_ref().is_ok_and(|sql| sql.to_string().contains("[redacted]")), "{filter}: {first:?}");
        others.iter().for_each(|other| assert_eq!(shown(other), shown(&first), "{filter}"));
    }
}

#[test]
fn a_computed_value_shows_nothing_of_a_redacted_field() {
    let values = [
        formula!(#[sql] <Row, Holder> -> Option<i64>, Holder.number),
        formula!(#[sql] <Row, Holder> -> Option<i64>, count(shares where (user == Holder.number)) * Holder.number),
        decision!(#[sql] <Row, Holder> -> Option<i64>, when tags overlaps Holder.words then Holder.number / 2;),
    ];
    for (value, dialect) in values.iter().flat_map(|value| DIALECTS.map(|dialect| (value, dialect))) {
        let [first, others @ ..] = holders().map(|holder| value.sql(dialect, &holder));
        assert!(first.as_ref().is_ok_and(|sql| sql.to_string().contains("[redacted]")), "{value}: {first:?}");
        others.iter().for_each(|other| assert_eq!(shown(other), shown(&first), "{value}"));
    }
}

#[test]
fn what_would_show_a_redacted_value_is_refused_whatever_that_is() {
    let filters = [
        filter!(<Row, Holder> any word in Holder.words where (name starts with word)),
        filter!(<Row, Holder> all card in (Holder.cards where (pin > 0)) where (card.bank != code)),
        filter!(<Row, Holder> [name, code] contains all of Holder.words),
        filter!(<Row, Holder> qty < Holder.limits[code]),
        filter!(<Row, Holder> qty ^ Holder.number > 1),
        filter!(<Row, Holder> round(qty / 3, Holder.number) > 1),
    ];
    for (filter, dialect) in filters.iter().flat_map(|filter| DIALECTS.map(|dialect| (filter, dialect))) {
        let [first, others @ ..] = holders().map(|holder| filter.sql(dialect, &holder).unwrap_err());
        assert!(first.kind() == ErrorKind::Sql && first.to_string().contains("would show"), "{filter}: {first}");
        others.iter().for_each(|other| assert_eq!(*other, first));
    }
}

#[test]
fn only_with_values_writes_a_redacted_value_in() {
    let filter = filter!(<Row, Holder> code == Holder.word and big == Holder.plain);
    let sql = filter.sql(Dialect::Postgres, &holder(None, "it's")).unwrap();
    assert_eq!(sql.text(), r#""code" = $1 AND "big" = $2"#);
    assert_eq!(sql.to_string(), r#""code" = [redacted] AND "big" = 4"#);
    assert_eq!(sql.with_values(), r#""code" = 'it''s' AND "big" = 4"#);
    assert_eq!(format!("{:?}", sql.parameters()), "[Parameter(TEXT), Parameter(BIGINT)]");
}
