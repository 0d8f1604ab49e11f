//! What the filters are made of. `‹kind›` stands for any expression of that kind.

/// A test of a value of each kind that is no condition.
pub const TESTED: &[(&str, &str)] = &[
    ("integer", "{} ‹order› ‹integer›"),
    ("exact", "{} ‹order› ‹exact›"),
    ("float", "{} ‹order› ‹float›"),
    ("text", "{} == ‹text› or name contains {}"),
    ("date", "{} ‹order› ‹date›"),
    ("instant", "{} ‹order› ‹instant›"),
    ("local", "{} ‹order› ‹local›"),
    ("clock", "{} ‹order› ‹clock›"),
    ("days", "{} ‹order› ‹days›"),
    ("months", "start + {} ‹order› due"),
    ("hours", "{} ‹order› ‹hours›"),
    ("stage", "{} ‹order› ‹stage›"),
];

/// The paths on the row.
pub const COLUMNS: &str = "small qty count big other price ratio share edge name code flag open due start seen sent made \
    opens wait stage plan key ip customer customer.age customer.city";

type Forms = &'static [&'static str];

/// Each kind, its leaves and its operators.
#[rustfmt::skip]
pub const KINDS: &[(&str, Forms, Forms)] = &[
    ("order", &["==", "!=", "<", "<=", ">", ">="], &[]),
    ("not", &["", "not "], &[]),
    ("folded", &["", " ignoring case"], &[]),
    ("condition", &["flag", "open", "User.admin", "User.maybe", "‹integer› ‹order› ‹integer›"], &[
        "‹test›", "‹test›", "‹test›", "not (‹test›)", "(‹test›) and (‹condition›)", "(‹test›) or (‹condition›)",
        "not ((‹condition›) and (‹test›))", "not ((‹test›) or (‹condition›))", "(‹test›) xor (‹condition›) xor flag",
        "(if ‹condition› then (‹test›) else (‹condition›))", "((‹test›) ?? open)", "(‹test›) == (‹condition›)",
        "(‹test›) is ‹not›null", "‹not›any grant in User.grants where (grant.code == code and (‹test›))",
        "‹not›all grant in User.grants where (grant.level != small or (‹test›))",
        "none number in User.numbers where (number > qty)", "‹not›(customer satisfies {ADULT})", "‹not›{OWNED} and open",
    ]),
    ("test", &["flag", "qty > User.small", "name == User.name"], &[
        "‹integer› ‹order› ‹integer›", "‹integer› ‹order› ‹exact›", "‹exact› ‹order› ‹exact›", "‹float› ‹order› ‹float›",
        "‹float› ‹order› ‹integer›", "‹float› ‹order› ‹fraction›", "‹not›ratio ‹order› big", "‹not›big ‹order› User.ratio",
        "‹not›ratio ‹order› User.big", "‹not›share ‹order› 0.3", "‹not›edge ‹order› User.edge", "‹not›edge ‹order› ratio",
        "‹not›price ‹order› User.big / 3", "‹not›qty ‹order› 2.5", "‹not›other ‹order› User.big * 2",
        "qty + 1 <= 92233720368547758070", "not qty + 1 < -92233720368547758070",
        "‹integer› ‹not›between ‹integer› and ‹exact›", "‹integer› ‹not›in ‹narrow›..‹narrow›", "‹integer› ‹not›in User.numbers",
        "‹exact› ‹not›in [1, 2.5, null, 0]", "edge ‹not›in [0, 0.5, User.edge]", "‹narrow› ‹not›in [qty, small, 2]",
        "price ‹not›in [0, 19.99, User.price]", "‹integer› is ‹not›null", "‹exact› is ‹not›null", "‹exact› is ‹not›integer",
        "‹float› is ‹not›decimal", "‹not›toBool(‹integer›)",
        "‹text› == ‹text›‹folded›", "‹text› != ‹words›‹folded›", "‹not›‹text› starts with ‹words›‹folded›",
        "‹not›‹text› ends with ‹words›‹folded›", "‹not›‹text› contains ‹words›‹folded›", "‹not›name starts with code",
        "‹not›name ends with code", "‹not›name contains code", "‹not›User.name contains ‹text›‹folded›",
        "‹text› ‹not›in User.names‹folded›", "‹text› ‹not›in User.limits", "‹not›User.names contains ‹text›", "‹text› is ‹not›empty",
        "‹not›[name, code] overlaps User.names", "‹not›User.names contains all of [name, code]",
        "‹not›[name, code] contains all of User.names", "‹not›lower(name) == ‹words›", "lower(name) == lower(User.code)", "name == User.name ignoring case", "name starts with User.code", "‹not›upper(name) contains ‹words›",
        "‹date› ‹order› ‹date›", "‹not›due ‹order› User.day", "age(due) ‹order› User.small", "‹not›4 ‹order› age(due)", "‹not›due + ‹known months› ‹order› User.day", "due ‹not›in User.days",
        "‹date› is ‹not›within ‹days›", "‹date› is ‹not›within ‹months› of ‹date›", "‹date› is ‹not›older than ‹months›",
        "due is ‹not›younger than ‹known months›", "due is ‹not›within 48 hours", "‹not›‹date› is in the past", "‹date› is ‹not›null",
        "‹instant› ‹order› ‹instant›", "‹not›seen ‹order› User.at", "‹not›seen + ‹known months› ‹order› User.at",
        "seen is ‹not›within ‹known months›", "‹instant› is ‹not›within ‹hours› of ‹instant›", "‹instant› is ‹not›older than ‹days›",
        "‹not›inLast(‹instant›, ‹months›)", "‹not›inNext(‹date›, ‹days›)", "‹not›‹instant› is in the future", "seen ‹not›in [User.at, now()]",
        "‹local› ‹order› ‹local›", "‹not›made ‹order› '2024-02-29T12:00:00.0000005'", "hour(made) * 60 + minute(made) == 135", "‹clock› ‹order› ‹clock›",
        "‹clock› ‹not›between '21:00' and '05:30'", "User.clock ‹not›between opens and ‹clock›", "opens is ‹not›within 2h of User.clock",
        "opens is ‹not›older than 30min of ‹clock›", "‹days› ‹order› ‹days›", "‹not›wait ‹order› 90min", "‹not›wait ‹order› User.small hours", "‹not›opens ‹order› User.clock", "‹not›price ‹order› User.price", "weekday(‹date›) ‹order› 'friday'",
        "‹stage› ‹order› ‹stage›", "‹not›stage ‹order› 'in review'", "‹stage› ‹not›in ['draft', 'done']", "‹stage› ‹not›in User.stages",
        "‹not›key == User.key", "key ‹not›in [User.key, null]", "‹not›ip == User.ip", "‹not›(ip ?? User.ip) == '9.0.0.1'", "ip ‹not›in User.ips", "‹not›ip in '::/0'", "key ‹not›in User.keys", "ip ‹not›in ['10.0.0.0/8', '::1']", "‹not›ip ‹order› '10.1.2.3'",
        "year(seen) in 1971..2030 and hour(inZone(seen, 'Europe/Paris')) ‹order› 13", "‹not›abs(‹fraction›) ‹order› share",
        "year(sent) in 1971..2030 and toDateOnly(inZone(sent + 1 month, 'America/St_Johns')) ‹order› ‹date›",
        "[stage, plan] overlaps ['draft', 'done']", "customer is ‹not›null", "‹not›flag == User.maybe",
    ]),
    ("narrow", &["qty", "small", "count", "User.small", "customer.age", "3", "-1"], &[]),
    ("integer", &["‹narrow›", "qty", "big", "other", "User.big", "9223372036854775807"], &[
        "(‹integer› + ‹integer›)", "(‹integer› - ‹integer›)", "(‹narrow› * ‹integer›)", "(big * other)", "(big + other - big)",
        "(‹integer› % ‹narrow›)", "((big * other - 1) % 7)", "(-‹integer›)", "abs(‹integer›)", "floor(‹exact›)", "ceil(‹exact›)",
        "round(‹exact›)", "floor(big / other)", "round(‹integer›, -1)", "toInteger(‹exact›)", "toInteger(flag)", "toInteger(‹instant›)", "toInteger(min(max(‹float›, -1e9), 1e9))",
        "min(‹integer›, ‹integer›)", "max(‹integer›, ‹narrow›, 0)", "clamp(‹integer›, -2, ‹narrow›)", "(‹integer› ?? ‹integer›)",
        "(if ‹condition› then ‹integer› else ‹integer›)", "(if User.admin then ‹integer› else null)", "length(‹text›)",
        "indexOf(‹text›, ‹words›)", "lastIndexOf(‹text›, ‹words›)", "User.limits[code]", "User.numbers[small]", "(year(‹date›) - 2022)",
        "month(‹date›)", "day(‹instant›)", "hour(‹local›)", "minute(‹instant›)", "age(‹date›)", "monthsBetween(‹date›, ‹date›)",
        "monthsBetween(‹instant›, ‹instant›)", "yearsBetween(‹date›, ‹date›)", "daysBetween(‹date›, ‹date›)", "daysBetween(‹instant›, ‹instant›)",
    ]),
    ("fraction", &["0.3", "2.5", "(qty / 3)", "(small / qty)", "(if open then 0.3 else 0.5)", "abs(if open then 0.3 else 0.5)", "(-(if open then 0.3 else -0.3))"], &[]),
    ("exact", &["0.5", "2.5", "(qty / 2)", "(big / 3)", "(small / qty)", "price", "User.price"], &[
        "(‹exact› + ‹exact›)", "(‹integer› - ‹exact›)", "(‹exact› * ‹narrow›)", "(‹integer› / ‹integer›)", "(big / other)",
        "(‹exact› / ‹exact›)", "(qty / 3 * 3)", "(‹exact› % ‹narrow›)", "(‹narrow› % 0.7)", "abs(‹exact›)", "round(‹exact›, 1)",
        "(‹narrow› ^ 2)", "(‹narrow› ^ -1)", "(small percent of ‹exact›)", "min(‹exact›, ‹integer›)", "(‹exact› ?? ‹integer›)",
        "(if ‹condition› then ‹exact› else ‹narrow›)", "((due - start) / 1w)", "toDecimal(‹integer›)",
    ]),
    ("float", &["ratio", "share", "User.ratio"], &[
        "(‹float› + ‹float›)", "(‹float› - 0.3)", "(‹float› * ‹integer›)", "(‹float› / ‹float›)", "(‹narrow› / ‹float›)", "(‹float› % 2)", "(‹float› ^ 2)", "(ratio ^ -1)",
        "(-‹float›)", "abs(‹float›)", "floor(‹float›)", "ceil(‹float›)", "round(‹float›)", "sqrt(‹float›)", "max(‹float›, ‹float›)",
        "min(‹float›, 0.3)", "(‹float› ?? 0.3)", "(if ‹condition› then ‹float› else ‹narrow›)",
    ]),
    ("words", &["User.name", "User.code", "'a'", "'%'", "'_'", r"'\\'", "\"'\"", "'ß'", "'É'", "''"], &[]),
    ("text", &["name", "code", "name", "customer.city"], &[
        "(‹text› + ‹words›)", "(‹text› + ‹narrow›)", "('' + flag)", "lower(‹text›)", "upper(‹text›)", "trim(‹text›)", "left(‹text›, ‹integer›)",
        "right(‹text›, ‹narrow›)", "substr(‹text›, ‹narrow›)", "substr(‹text›, small, ‹integer›)", "toString(big)", "(‹text› ?? ‹words›)",
        "(if ‹condition› then ‹text› else ‹words›)",
    ]),
    ("known months", &["1 month", "User.small months", "1y", "(1m + 1d)", "30d"], &[]),
    ("months", &["1 month", "small months", "qty years"], &["(‹months› + 1m)", "(‹months› * small)", "(-‹months›)", "abs(small months + 3d)", "(small months ?? 1y)"]),
    ("days", &["1d", "30d", "small days", "(due - start)"], &[
        "(‹date› - ‹date›)", "(‹days› + ‹days›)", "(‹integer› weeks)", "abs(‹days›)", "(‹instant› - ‹instant›)", "max(‹days›, 1d)",
    ]),
    ("hours", &["24h", "small hours", "qty seconds", "1500ms"], &["(‹hours› - ‹hours›)", "(big milliseconds)", "(wait + 1h)"]),
    ("date", &["due", "start", "due", "User.day", "2024-02-29", "today()"], &[
        "(‹date› + ‹months›)", "(‹date› - ‹months›)", "(‹date› + small days)", "(‹date› - 1w)", "(due + 1m + 1m)", "startOfMonth(‹date›)",
        "endOfMonth(‹date›)", "startOfYear(‹instant›)", "toDateOnly(‹instant›)", "min(‹date›, ‹date›)", "(‹date› ?? ‹date›)",
        "(if ‹condition› then ‹date› else '2024-01-31')",
    ]),
    ("instant", &["seen", "sent", "seen", "User.at", "now()"], &[
        "(‹instant› + ‹months›)", "(‹instant› - ‹hours›)", "(‹instant› + ‹days›)", "toDateTime(‹local›)", "toDateTime(‹date›)",
        "(‹instant› ?? ‹instant›)",
    ]),
    ("local", &["made", "made", "toDateTimeOnly('2024-01-31T23:30')"], &["(‹local› - ‹months›)", "(‹local› + ‹hours›)", "toDateTimeOnly(‹instant›)"]),
    ("clock", &["opens", "User.clock", "toTimeOnly(made)"], &["(‹clock› + ‹hours›)", "toTimeOnly(‹instant›)", "(opens ?? '12:00')", "(opens + big milliseconds)"]),
    ("stage", &["stage", "plan", "User.stage"], &["(‹stage› ?? Stage::Draft)", "max(‹stage›, plan)", "(if ‹condition› then ‹stage› else 'done')"]),
];
