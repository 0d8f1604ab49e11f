//! Spark SQL.

use std::fmt::Write;

use rule_core::reading::SECOND;

use super::syntax::{
    Arrays, Casing, KnownLists, LongCases, Nested, Syntax, cast_float, enclosed, integer_type, unmapped_text,
};
use crate::sql::parameter::{Parameter, hyphenated};
use crate::sql::terms::SqlType;

pub static SYNTAX: Syntax = Syntax {
    title: "Spark",

    name,
    bare_name: name,
    quoted,
    truths: ["FALSE", "TRUE"],
    // It folds a comparison of an integer with a larger literal to a constant, even if the integer is null.
    wide_literal: |number| format!("CAST('{number}' AS DECIMAL({}, 0))", number.unsigned_abs().ilog10() + 1),
    float_literal: |number| cast_float(number, "DOUBLE"),
    id_literal: |id| quoted(&hyphenated(id)),

    most_parameters: usize::MAX,
    placeholder: |_, _| "?".into(),
    // It infers types from values that are not null.
    needs_cast: |may_be_null| may_be_null,
    adapted,
    known_lists: KnownLists::Json { most_items: usize::MAX, search, id: hyphenated },

    double: "DOUBLE",
    single: Some("FLOAT"),
    text: "STRING",
    column_type,

    // With more digits than needed, it would take some from the decimal places of the other operand.
    wide_type: Some(|digits| format!("DECIMAL({}, 0)", digits.min(38))),
    quotient_operator: "div",
    exact_quotient: |dividend, divisor| format!("({dividend} div {divisor})"),
    long_division: None,
    binds_decimals: false,
    widens_sums: false,
    has_nan: true,
    has_float_remainder: true,
    has_float_power: false,

    holds_nul: true,
    casing: Casing::Unicode(|text| format!("lower({text})")),
    position: "instr",
    trim: "btrim",
    has_reverse: true,
    starts_with: |whole, part| (format!("startswith({whole}, {part})"), None),
    ends_with: |whole, part| (format!("endswith({whole}, {part})"), None),
    contains: Some("contains"),
    indexes_like: false,
    after_prefix: None,

    has_networks: false,
    unmapped: unmapped_text,

    has_times_as_text: false,
    days: [None, None],
    day_of: |date| format!("unix_date({date})"),
    date_of,
    date_part: |name, _, date| format!("{name}({date})"),
    has_year_zero: true,
    add_months: |date, count| format!("add_months({date}, {count})"),
    time_parts,
    time_of,
    in_zone: Some(|utc, zone| format!("unix_seconds(from_utc_timestamp(timestamp_seconds({utc}), {zone}))")),

    // Compiling a `CASE` takes memory by the square of its arms: 1,000 are too many for a driver of the default size.
    long_cases: Some(LongCases {
        most_arms: 50,
        wrapping: [|value| format!("array({value})"), |array| format!("{array}[0]")],
    }),

    nested: Nested::Struct,
    arrays: Arrays {
        table: |array, alias, _| format!("explode({array}) {alias}({alias})"),
        joined: |array, alias| {
            let items = format!("explode(COALESCE({array}, array(NULL)))");
            [format!("JOIN LATERAL {items} {alias}({alias})"), format!("{alias}.{alias}")]
        },

        nullable: str::to_owned,
        item: |_, item| item.into(),
        are_json: false,
        has_any: false,
        has_lambdas: true,
    },
    reads_far_outward: false,
};

/// Spark substitutes its variables for `${...}` before it parses, even inside a name.
fn name(name: &str) -> String {
    enclosed(&name.replace("${", "$\u{FFFD}"), '`')
}

fn quoted(text: &str) -> String {
    let mut quoted = String::from('\'');
    for character in text.chars() {
        match character {
            '\'' | '\\' => quoted.extend(['\\', character]),
            '{' if quoted.ends_with('$') => quoted.push_str(r"\u007B"),
            // Writing to a string cannot fail.
            _ if character.is_control() => _ = write!(quoted, "\\u{:04X}", u32::from(character)),
            _ => quoted.push(character),
        }
    }
    quoted + "'"
}

fn adapted(parameter: Parameter, _: SqlType) -> (Parameter, Option<String>) {
    let (text, cast) = match parameter {
        Parameter::Id(id) => return (Parameter::Text(hyphenated(&id)), None),
        Parameter::Decimal(number) => {
            let digits = (number.mantissa().unsigned_abs().checked_ilog10().unwrap_or(0) + 1).max(number.scale());
            (number.to_string(), format!("DECIMAL({digits}, {})", number.scale()))
        }
        Parameter::Date(day) => (day.to_string(), "DATE".into()),
        Parameter::LocalDateTime(at) => (at.to_string(), "TIMESTAMP_NTZ".into()),
        Parameter::Instant(at) => (format!("{}Z", at.naive_utc()), "TIMESTAMP_LTZ".into()),
        other => return (other, None),
    };
    (Parameter::Text(text), Some(cast))
}

fn search(ty: SqlType, value: &str, json: &str) -> (String, Option<String>) {
    let array = match ty {
        SqlType::Integer(..) => format!("from_json({json}, 'ARRAY<BIGINT>')"),
        SqlType::Date => format!("CAST(from_json({json}, 'ARRAY<STRING>') AS ARRAY<DATE>)"),
        _ => format!("from_json({json}, 'ARRAY<STRING>')"),
    };
    (format!("array_contains({array}, {value})"), None)
}

fn column_type(ty: SqlType) -> Option<&'static str> {
    Some(match ty {
        SqlType::Integer(_, most) => integer_type(most, "DECIMAL(38, 0)"),
        SqlType::Float { is_single: true } => "FLOAT",
        SqlType::Float { .. } => "DOUBLE",
        SqlType::Text | SqlType::Address | SqlType::Id => "STRING",
        SqlType::Boolean => "BOOLEAN",
        SqlType::Date => "DATE",
        SqlType::LocalDateTime => "TIMESTAMP_NTZ",
        SqlType::Instant(_) => "TIMESTAMP_LTZ",
        SqlType::TimeOfDay | SqlType::Duration | SqlType::Period => return None,
        // A cast to a decimal would have to name its places.
        SqlType::Decimal | SqlType::Variant(_) | SqlType::Record | SqlType::Other => "",
    })
}

fn date_of(day: &str) -> String {
    format!("date_from_unix_date(CAST({day} AS INTEGER))")
}

fn time_parts(ty: SqlType, x: &str) -> Option<[String; 2]> {
    Some(match ty {
        SqlType::Instant(_) => [
            format!("((unix_micros({x}) - pmod(unix_micros({x}), 1000000)) div 1000000)"),
            format!("(pmod(unix_micros({x}), 1000000) * 1000)"),
        ],
        // `timestampdiff` would go through the session's zone, and move a time that a clock change there skips.
        SqlType::LocalDateTime => {
            let day = format!("CAST(unix_date(CAST({x} AS DATE)) AS BIGINT)");
            [
                format!("({day} * 86400 + hour({x}) * 3600 + minute({x}) * 60 + second({x}))"),
                format!("CAST(extract(SECOND FROM {x}) % 1 * {SECOND} AS BIGINT)"),
            ]
        }
        _ => return None,
    })
}

fn time_of(ty: SqlType, seconds: &str, nanos: &str) -> Option<String> {
    let micros = format!("(CAST({seconds} AS BIGINT) * 1000000 + {nanos} div 1000)");
    match ty {
        SqlType::Instant(_) => Some(format!("timestamp_micros({micros})")),
        SqlType::LocalDateTime => {
            let span = format!("make_dt_interval(0, 0, 0, CAST({micros} AS DECIMAL(19, 0)) * 0.000001)");
            Some(format!("(TIMESTAMP_NTZ '1970-01-01 00:00:00' + {span})"))
        }
        _ => None,
    }
}
