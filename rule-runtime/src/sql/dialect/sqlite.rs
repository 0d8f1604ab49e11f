//! SQLite.

use rule_core::reading::SECOND;

use super::syntax::{Arrays, Casing, KnownLists, Nested, Syntax, enclosed, unmapped_text};
use crate::sql::parameter::{Parameter, hexadecimal};
use crate::sql::terms::SqlType;

pub static SYNTAX: Syntax = Syntax {
    title: "SQLite",

    name: |name| enclosed(name, '"'),
    // Alone in double quotes, a name that is no column would be text, and raise no error.
    bare_name: |name| enclosed(name, '`'),
    quoted: |text| match text.contains('\0') {
        true => format!("CAST(X'{}' AS TEXT)", hexadecimal(text.as_bytes())),
        false => enclosed(text, '\''),
    },
    // A column called `true` would hide the keyword.
    truths: ["0", "1"],
    wide_literal: |number| number.to_string(),
    float_literal,
    id_literal: |id| format!("X'{}'", hexadecimal(id)),

    most_parameters: 32_766,
    placeholder: |number, is_numbered| if is_numbered { format!("?{number}") } else { "?".into() },
    needs_cast: |_| false,
    adapted: |parameter, _| match parameter {
        Parameter::Date(day) => (Parameter::Text(day.to_string()), None),
        other => (other, None),
    },
    known_lists: KnownLists::Json {
        // This keeps a long list under the limit on parameters.
        most_items: 100,
        search: |ty, value, json| {
            let value = if let SqlType::Id = ty { format!("hex({value})") } else { value.into() };
            (value, Some(format!("(SELECT value FROM json_each({json}))")))
        },
        id: |id| hexadecimal(id),
    },

    double: "DOUBLE",
    single: None,
    text: "TEXT",
    column_type: |ty| match ty {
        SqlType::Decimal | SqlType::Duration | SqlType::Period => None,
        SqlType::Integer(..) | SqlType::Boolean => Some("INTEGER"),
        SqlType::Float { .. } => Some("REAL"),
        SqlType::Id => Some("BLOB"),
        _ => Some("TEXT"),
    },

    wide_type: None,
    quotient_operator: "/",
    exact_quotient: |dividend, divisor| format!("({dividend} / {divisor})"),
    long_division: None,
    binds_decimals: false,
    widens_sums: false,
    has_nan: false,
    has_float_remainder: false,
    has_float_power: false,

    holds_nul: true,
    casing: Casing::Ascii,
    position: "instr",
    trim: "trim",
    has_reverse: false,
    starts_with: |whole, part| (format!("instr({whole}, {part})"), Some("1".into())),
    ends_with: |whole, part| {
        // Its text functions stop at a NUL, and `substr` of an empty blob is null.
        let [whole, part] = [whole, part].map(|text| format!("CAST({text} || '.' AS BLOB)"));
        (format!("substr({whole}, -length({part}))"), Some(part))
    },
    contains: None,
    indexes_like: false,
    // UTF-8 never has the byte FF.
    after_prefix: Some(|prefix| format!("{prefix} || X'FF'")),

    has_networks: false,
    unmapped: unmapped_text,

    has_times_as_text: true,
    // From the year 0 to the year 9999.
    days: [Some(-719_528), Some(2_932_896)],
    day_of: |date| format!("(unixepoch({date}) / 86400)"),
    date_of: |day| format!("date({day} * 86400, 'unixepoch')"),
    date_part: |_, letter, date| format!("CAST(strftime('%{letter}', {date}) AS INTEGER)"),
    has_year_zero: true,
    // It runs over into the next month where the month is too short.
    add_months: |date, count| {
        let last_day = format!("date({date}, 'start of month', ({count} + 1) || ' months', '-1 day')");
        format!("min(date({date}, {count} || ' months'), {last_day})")
    },
    time_parts,
    time_of,
    in_zone: None,

    long_cases: None,

    nested: Nested::Table(|table| format!("{table}._rowid_")),
    arrays: Arrays {
        table: items_of,
        joined: |array, alias| {
            [format!("JOIN json_each(COALESCE({array}, '[null]')) {alias}"), format!("{alias}.value")]
        },
        // This is what serde writes for `None`.
        nullable: |array| format!("NULLIF({array}, 'null')"),
        item: |ty, item| match ty {
            SqlType::Float { .. } => format!("CAST({item} AS REAL)"),
            SqlType::Id => format!("unhex({item}, '-')"),
            _ => item.into(),
        },
        are_json: true,
        has_any: false,
        has_lambdas: false,
    },
    reads_far_outward: true,
};

/// SQLite can misread the last digit of a long literal, so such a float is built from integers and powers of two.
fn float_literal(number: f64) -> String {
    let sign = if number < 0.0 { "-" } else { "" };
    if number.is_infinite() {
        return format!("{sign}9e999");
    }
    let short = format!("{number:?}");
    if short.len() <= 15 && !short.contains('e') {
        return short;
    }
    let (biased, fraction) = ((number.to_bits() >> 52 & 0x7FF) as i32, number.to_bits() & ((1 << 52) - 1));
    let (digits, exponent) = (fraction | u64::from(biased > 0) << 52, biased.max(1) - 1075);
    let operator = if exponent < 0 { '/' } else { '*' };
    let steps = (0..exponent.abs()).step_by(62).map(|done| (exponent.abs() - done).min(62));
    let steps: String = steps.map(|bits| format!(" {operator} {}", 1_u64 << bits)).collect();
    format!("(CAST({sign}{digits} AS REAL){steps})")
}

fn time_parts(ty: SqlType, time: &str) -> Option<[String; 2]> {
    let (start, length) = match ty {
        SqlType::LocalDateTime | SqlType::Instant(_) => ("", "1970-01-01 00:00:00".len()),
        SqlType::TimeOfDay => ("'1970-01-01 ' || ", "00:00:00".len()),
        _ => return None,
    };
    let rest = format!("substr({time}, {})", length + 1);
    Some([
        format!("unixepoch({start}substr({time}, 1, {length}) || ltrim({rest}, '.0123456789'))"),
        format!("CAST(round(CAST('0' || {rest} AS REAL) * {SECOND}) AS INTEGER)"),
    ])
}

/// Every time has all nine places, so that the texts sort as the times do.
fn time_of(ty: SqlType, seconds: &str, nanos: &str) -> Option<String> {
    let (function, zone) = match ty {
        SqlType::LocalDateTime => ("datetime", ""),
        SqlType::Instant(_) => ("datetime", " || 'Z'"),
        SqlType::TimeOfDay => ("time", ""),
        _ => return None,
    };
    Some(format!("({function}({seconds}, 'unixepoch') || '.' || substr({nanos} + {SECOND}, 2){zone})"))
}

/// The columns of `json_each` would hide those of the row, even in its own argument, so it has a query of its own.
fn items_of(array: &str, alias: &str, name: &str) -> String {
    const COLUMNS: [&str; 10] = ["key", "value", "type", "atom", "id", "parent", "fullkey", "path", "json", "root"];
    match COLUMNS.iter().any(|column| column.eq_ignore_ascii_case(name)) {
        true => format!("(SELECT value AS {alias} FROM (SELECT {array} AS {alias}), json_each({alias})) {alias}"),
        false => format!("(SELECT value AS {alias} FROM json_each({array})) {alias}"),
    }
}
