//! Calls that are only another spelling of something else. Each is parsed and printed as the rule in its row.
//!
//! A parameter in quotes takes a literal, which names a field or a unit. `item` gets a name that the arguments do not
//! use. No rule has a parameter twice, so nothing is evaluated twice.

/// A call, and what it means.
pub type Alias = (&'static str, &'static str);

/// Where two rows take equally many arguments, the first that fits is used.
pub const ALIASES: &[Alias] = &[
    (r#"sort(list, "key")"#, r#"sort(list, "key", true)"#),
    ("sort(list)", "sort(list, true)"),
    ("limit(list, n)", "limit(list, n, true)"),
    ("intersect(a, b)", "distinct(item for item in a where (item in b)) ?? []"),
    // From the Policy DSL.
    ("ceiling(number)", "ceil(number)"),
    ("absolute(number)", "abs(number)"),
    // From Adobe Journey Optimizer.
    ("sum(a, b)", "sum([a, b])"),
    ("avg(a, b)", "avg([a, b])"),
    ("listSize(list)", "length(list)"),
    ("countWithNull(list)", "length(list)"),
    ("countOnlyNull(list)", "length(list where (it is null))"),
    ("distinctCount(list)", "length(distinct(list))"),
    (r#"distinctCount(list, "key")"#, r#"length(distinct(list, "key"))"#),
    ("distinctCountWithNull(list)", "length(distinctWithNull(list))"),
    (r#"filter(list, "key", values)"#, "[item for item in list where (item.key in values)]"),
    ("getListItem(list, index)", "list[index]"),
    ("in(value, list)", "value in list"),
    ("concat(list)", r#"serializeList(list, "", false)"#),
    ("concat(a, b)", r#""" + a + b"#),
    ("concat(a, b, c)", r#""" + a + b + c"#),
    ("contain(text, part)", "text contains part"),
    ("containIgnoreCase(text, part)", "text contains part ignoring case"),
    ("startWith(text, part)", "text starts with part"),
    ("startWithIgnoreCase(text, part)", "text starts with part ignoring case"),
    ("endWith(text, part)", "text ends with part"),
    ("endWithIgnoreCase(text, part)", "text ends with part ignoring case"),
    ("equalIgnoreCase(a, b)", "a == b ignoring case"),
    ("notEqualIgnoreCase(a, b)", "a != b ignoring case"),
    ("isEmpty(text)", "(length(text) == 0) ?? false"),
    ("isNotEmpty(text)", "text is not empty"),
    ("currentTimeInMillis()", "toInteger(now())"),
    (r#"nowWithDelta(n, "unit")"#, "now() + n unit"),
    (r#"nowWithDelta(n, "unit", zone)"#, "now(zone) + n unit"),
    ("updateTimeZone(instant, zone)", "inZone(instant, zone)"),
    ("inLastHours(instant, n)", "inLast(instant, n hours)"),
    ("inLastDays(instant, n)", "inLast(instant, n days)"),
    ("inLastMonths(instant, n)", "inLast(instant, n months)"),
    ("inLastYears(instant, n)", "inLast(instant, n years)"),
    ("inNextHours(instant, n)", "inNext(instant, n hours)"),
    ("inNextDays(instant, n)", "inNext(instant, n days)"),
    ("inNextMonths(instant, n)", "inNext(instant, n months)"),
    ("inNextYears(instant, n)", "inNext(instant, n years)"),
];

/// What may follow a dot inside Adobe's braces. The first argument is what stands before the dot.
pub const METHODS: &[Alias] = &[
    ("all(list)", "list"),
    ("all(list, condition)", "[item for item in list where (condition)]"),
    ("first(list)", "first(list)"),
    ("first(list, condition)", "first(item for item in list where (condition))"),
    ("last(list)", "last(list)"),
    ("last(list, condition)", "last(item for item in list where (condition))"),
    ("at(list, index)", "list[index]"),
    ("entry(map, name)", "map[name]"),
    ("keys(map)", "keys(map)"),
    ("firstEntryKey(map)", "first(keys(map))"),
];

pub fn name((call, _): &Alias) -> &'static str {
    call.split_once('(').map_or(call, |(name, _)| name)
}

pub fn parameters(alias: &Alias) -> Vec<&'static str> {
    alias.0[name(alias).len()..].trim_matches(['(', ')']).split_terminator(", ").collect()
}

/// The rows of `table` that are called `wanted`, in any letter case.
pub fn named(table: &'static [Alias], wanted: &str) -> impl Iterator<Item = &'static Alias> {
    table.iter().filter(move |(call, _)| {
        call.split_at_checked(wanted.len())
            .is_some_and(|(name, rest)| rest.starts_with('(') && name.eq_ignore_ascii_case(wanted))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_parameter_is_used_once() {
        for alias in ALIASES.iter().chain(METHODS) {
            for parameter in parameters(alias) {
                let words = alias.1.split(|character: char| !character.is_alphanumeric());
                assert_eq!(words.filter(|word| *word == parameter.trim_matches('"')).count(), 1, "{alias:?}");
            }
        }
    }
}
