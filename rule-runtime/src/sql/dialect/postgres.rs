//! PostgreSQL.

use chrono::{Datelike, NaiveDate};

use super::syntax::{Arrays, Casing, KnownLists, Nested, Syntax, cast_float, enclosed, integer_type};
use crate::sql::parameter::{Parameter, hyphenated};
use crate::sql::terms::SqlType;

const DOUBLE: &str = "DOUBLE PRECISION";

pub static SYNTAX: Syntax = Syntax {
    title: "PostgreSQL",

    name: |name| enclosed(name, '"'),
    bare_name: |name| enclosed(name, '"'),
    // `E` makes a backslash mean the same under either setting of `standard_conforming_strings`.
    quoted: |text| match text.contains('\\') {
        true => format!("E{}", enclosed(&text.replace('\\', r"\\"), '\'')),
        false => enclosed(text, '\''),
    },
    truths: ["FALSE", "TRUE"],
    wide_literal: |number| number.to_string(),
    float_literal: |number| cast_float(number, DOUBLE),
    id_literal: |id| format!("UUID '{}'", hyphenated(id)),

    most_parameters: 65_535,
    placeholder: |number, _| format!("${number}"),
    // It infers types from the text alone.
    needs_cast: |_| true,
    adapted: |parameter, beside| match (parameter, beside) {
        (list @ Parameter::List(_), SqlType::Address) => (list, Some("INET[]".into())),
        (text, SqlType::Address) => (text, Some("INET".into())),
        (other, _) => (other, None),
    },
    known_lists: KnownLists::Array,

    double: DOUBLE,
    single: Some("REAL"),
    text: "TEXT",
    column_type,

    wide_type: Some(|_| "NUMERIC".into()),
    quotient_operator: "/",
    exact_quotient: |dividend, divisor| format!("div({dividend}, {divisor})"),
    // A quotient has at least as many places as its dividend.
    long_division: Some(|dividend, divisor| {
        format!("trim_scale(round(round(CAST({dividend} AS NUMERIC), 60) / {divisor}, 28))")
    }),
    binds_decimals: true,
    widens_sums: true,
    has_nan: true,
    has_float_remainder: false,
    has_float_power: true,

    holds_nul: false,
    casing: Casing::Unicode(|text| format!("(lower({text} COLLATE \"und-x-icu\") COLLATE \"default\")")),
    position: "strpos",
    trim: "btrim",
    has_reverse: true,
    starts_with: |whole, part| (format!("starts_with({whole}, {part})"), None),
    ends_with: |whole, part| (format!("right({whole}, length({part}))"), Some(part.into())),
    contains: None,
    indexes_like: true,
    after_prefix: None,

    has_networks: true,
    unmapped: |column| {
        let unmapped = format!("INET '0.0.0.0' + ({column} - INET '::ffff:0:0')");
        format!("CASE WHEN {column} <<= INET '::ffff:0:0/96' THEN {unmapped} ELSE {column} END")
    },

    has_times_as_text: false,
    // From 24 November 4714 BC.
    days: [Some(-2_440_588), None],
    day_of: |date| format!("({date} - DATE '1970-01-01')"),
    date_of: |day| format!("(DATE '1970-01-01' + CAST({day} AS INTEGER))"),
    date_part: |name, _, date| format!("CAST(extract({name} FROM {date}) AS INTEGER)"),
    has_year_zero: false,
    add_months: |date, count| format!("CAST({date} + make_interval(months => {count}) AS DATE)"),
    time_parts: |_, time| {
        Some([
            format!("CAST(floor(extract(epoch FROM {time})) AS BIGINT)"),
            format!("((CAST(extract(microseconds FROM {time}) AS BIGINT) + 60000000) % 1000000 * 1000)"),
        ])
    },
    time_of,
    in_zone: Some(|utc, zone| format!("CAST(extract(epoch FROM to_timestamp({utc}) AT TIME ZONE {zone}) AS BIGINT)")),

    long_cases: None,

    // A row `IS NULL` if all its columns are, but `IS NOT NULL` only if none is null.
    nested: Nested::Table(|table| format!("NULLIF(({table}.*) IS NULL, TRUE)")),
    arrays: Arrays {
        table: |array, alias, _| format!("unnest({array}) {alias}"),
        joined: |array, alias| {
            [format!("CROSS JOIN unnest(COALESCE({array}, '{{NULL}}')) {alias}"), format!("{alias}.{alias}")]
        },

        nullable: str::to_owned,
        item: |_, item| item.into(),
        are_json: false,
        has_any: true,
        has_lambdas: false,
    },
    reads_far_outward: true,
};

fn column_type(ty: SqlType) -> Option<&'static str> {
    Some(match ty {
        SqlType::Integer(_, most) => integer_type(most, "NUMERIC"),
        SqlType::Decimal => "NUMERIC",
        SqlType::Float { is_single: true } => "REAL",
        SqlType::Float { .. } => DOUBLE,
        SqlType::Text => "TEXT",
        SqlType::Boolean => "BOOLEAN",
        SqlType::Date => "DATE",
        SqlType::LocalDateTime => "TIMESTAMP",
        SqlType::Instant(_) => "TIMESTAMPTZ",
        SqlType::TimeOfDay => "TIME",
        SqlType::Duration => "INTERVAL",
        SqlType::Address => "INET",
        SqlType::Id => "UUID",
        SqlType::Period => return None,
        SqlType::Variant(_) | SqlType::Record | SqlType::Other => "",
    })
}

fn time_of(ty: SqlType, seconds: &str, nanos: &str) -> Option<String> {
    let span = format!("({seconds} * INTERVAL '1 second' + {nanos} / 1000 * INTERVAL '1 microsecond')");
    Some(match ty {
        SqlType::LocalDateTime => format!("(TIMESTAMP '1970-01-01' + {span})"),
        SqlType::Instant(_) => format!("(TIMESTAMPTZ '1970-01-01 00:00+00' + {span})"),
        SqlType::TimeOfDay => format!("(TIME '00:00' + {span})"),
        _ => span,
    })
}

/// The literal for `day` and `time`, such as `DATE '0044-03-15 BC'`. Its calendar has no year 0.
pub fn date_literal(keyword: &str, day: NaiveDate, time: &str) -> String {
    let ((is_common_era, year), month) = (day.year_ce(), day.month());
    format!("{keyword} '{year:04}-{month:02}-{:02}{time}{}'", day.day(), if is_common_era { "" } else { " BC" })
}
