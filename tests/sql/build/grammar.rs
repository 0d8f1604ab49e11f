//! What the filters and the computed values are made of. `‹kind›` stands for any expression of that kind.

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
    ("total", "{} ‹order› ‹narrow›"),
    ("numbers", "count({}) + sum({}) + length({}) ‹order› 4"),
    ("of share", "‹not›‹quantifier› share in shares where ({})"),
];

/// The kinds of computed values, with the types that they are given as.
pub const RESULTS: &[(&str, &[&str])] = &[
    ("integer", &["Option<i64>", "u8", "i32", "Option<Decimal>"]),
    ("total", &["Option<i64>", "Option<f64>"]),
    ("exact", &["Option<Decimal>", "Option<i64>", "Decimal"]),
    ("float", &["Option<f64>", "Option<f32>", "i64"]),
    ("text", &["Option<String>"]),
    ("condition", &["Option<bool>"]),
    ("related", &["bool"]),
    ("date", &["Option<NaiveDate>"]),
    ("instant", &["Option<DateTime<Utc>>"]),
    ("local", &["Option<NaiveDateTime>"]),
    ("clock", &["Option<NaiveTime>"]),
    ("hours", &["Option<TimeDelta>"]),
    ("stage", &["Option<Stage>", "String"]),
];

/// The headings of tables, and their cells.
#[rustfmt::skip]
pub const CELLS: &[(&str, Forms)] = &[
    ("small", &["1", "< 0", "[1..3)", "(2..12]", "not(1, 2)", "null", "!= null", "2-3", "12+", "(it > qty)", "> 1.5"]),
    ("name", &["a", "A, ab", "007", "not(a)", "\"%\"", "null", "(it starts with \"a\")"]),
    ("flag", &["true", "No", "1"]),
    ("stage", &["draft", "in review, done", ">= \"in review\"", "not(done)"]),
    ("due", &["< 2024-02-01", "2024-02-29", "[2024-01-30..2024-03-01]", "2024-01-31 00:00:00"]),
    ("ratio", &["0.5", "> 0.3", "0-1"]),
    ("count(shares)", &["0", ">= 2"]),
    ("qty / small", &["> 1", "<= 0.5"]),
    ("User.stage", &["draft", "not(draft)"]),
    ("ip", &["10.1.2.3", "not(9.0.0.1)"]),
];

/// The result columns of those tables, and their cells.
#[rustfmt::skip]
pub const OUTCOMES: &[(&str, Forms)] = &[
    ("cents", &["450", "0", "7", "(count * 3)", "(small * 100)"]),
    ("share", &["0.25", "1", "N/A", "null", "(qty / 4)"]),
    ("label", &["post", "007", "it's", "\"-\"", "(code + \"!\")"]),
    ("stage", &["draft", "done", "(plan)"]),
    ("day", &["2027-01-31", "N/A", "(due + 1m)"]),
];

/// The paths on the row.
pub const COLUMNS: &str = "small qty count big other price ratio share edge name code flag open due start seen sent made \
    opens wait stage plan key ip customer customer.age customer.city \
    shares tags words path children folder.owner folder.name folder.public folder.labels shares.level size.width \
    readers";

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
        "‹related›", "not ((‹related›) or (‹related›))", "(‹related›) is ‹not›null",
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
    ("quantifier", &["any", "all", "none"], &[]),
    ("of share", &["share.user == User.small", "share.level > 0"], &[
        "share.level ‹order› small", "share.team.name == User.name or share.level is null", "share.team is ‹not›null",
        "User.small ‹not›in share.team.members and not share.stage == 'draft'", "‹not›share.marks contains 1",
        "‹quantifier› member in share.team.members where (member ‹order› share.level)", "‹not›share satisfies {SHARED}",
        "‹quantifier› member in share.team.members where (member ‹order› qty)", "share.team.name == folder.name",
        "any grant in User.grants where (grant.level == share.level)", "open", "count(share.team.members) > share.user",
        "share.team.name starts with User.code ignoring case", "‹not›share.seen is within 1 month",
    ]),
    ("numbers", &["shares.level", "path", "shares.user"], &[
        "shares.team.members", "shares.marks", "children.small", "(path ?? [])", "(shares where (level > 0)).user",
        "[share.level * 2 + qty for share in shares]", "[qty for share in shares where (‹of share›)]",
        "[step - 1 for step in path where (step != small)]", "[count(share.team.members) for share in shares]",
        "folder.parent.labels.rank", "[share.team.id for share in shares]", "readers",
    ]),
    ("names", &["tags", "words", "folder.labels.name", "shares.team.name"], &[]),
    ("related", &["tags contains User.code", "folder.owner == User.small"], &[
        "‹not›‹quantifier› share in shares where (‹of share›)", "‹not›‹quantifier› ‹numbers› where (it ‹order› User.small)",
        "‹not›‹quantifier› step in path where (step ‹order› id)", "‹not›‹quantifier› word in words where (word in tags)",
        "‹not›‹quantifier› label in folder.labels where (label.name == name)", "‹narrow› ‹not›in ‹numbers›",
        "‹not›‹quantifier› children where (small ‹order› Row.small and Row.open)", "‹not›words contains User.name",
        "‹not›‹names› contains ‹words›‹folded›", "name ‹not›in ‹names›", "‹not›‹names› overlaps User.names",
        "‹not›User.numbers overlaps ‹numbers›", "‹not›‹names› overlaps ‹names›", "‹not›‹names› contains all of ‹names›",
        "‹not›‹names› contains all of [name, 'a']", "‹not›User.names contains all of ‹names›", "‹numbers› is ‹not›empty",
        "‹not›name contains any of tags", "‹not›name contains any of ['a', '%']", "‹not›‹numbers› has null",
        "‹numbers› is ‹not›null", "folder.labels is ‹not›empty", "folder is ‹not›null", "folder.parent.parent is ‹not›null",
        "‹not›folder.public", "‹not›folder.parent.owner ‹order› User.small", "folder.name ‹not›in User.names",
        "folder.owner ‹not›between User.small and 2", "2 ‹not›between folder.owner and User.small", "folder.owner ‹order› qty",
        "folder.name is ‹not›empty", "‹not›folder.parent satisfies {PUBLIC}", "‹not›shares.stage contains 'in review'",
        "min(shares.stage) ‹order› stage", "max(shares.due) ‹order› due", "min(share.due + 1m for share in shares) ‹order› start",
        "max(shares.seen) ‹order› seen", "min(shares.seen) is ‹not›within 1 month", "sum(shares.price) ‹order› price",
        "avg(shares.price) ‹order› 0.5", "min(shares.ratio) ‹order› ratio", "max(shares.ratio) ‹order› 0.5",
        "sum(shares.ratio) ‹order› avg(shares.ratio)", "sum(round(share.user / 3, 1) for share in shares) ‹order› 1",
        "max(floor(7 / (abs(share.user) + 1)) for share in shares) ‹order› small", "‹not›size.width ‹order› size.height",
        "count(shares where (6 / level > 1)) ‹order› 1 or open", "‹not›shares.marks overlaps path",
    ]),
    ("total", &["count(shares)"], &[
        "count(‹numbers›)", "length(‹numbers›)", "sum(‹numbers›)", "min(‹numbers›)", "max(‹numbers›)", "avg(‹numbers›)",
        "count(shares where (level is null))", "length(folder.labels)", "sum(share.user * other for share in shares)",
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
