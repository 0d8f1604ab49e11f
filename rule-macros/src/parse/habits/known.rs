//! The functions and methods of other languages. A method is a function whose first argument stands before it.

use crate::print::Level::{self, Atom, Fallback, Filter, Not, Power, Product, Sum, Test, Units};

/// Names without their underscores, in lower case; how many arguments they take; what to write; how tightly it binds.
///
/// `$0` is an argument as an operand, and `%0` one that needs no parentheses. Only what means the same is listed.
const KNOWN: &[(&str, usize, &str, Level)] = &[
    ("len size length count charlength", 1, "length(%0)", Atom),
    (
        "some ok unwrap iter intoiter chars values asstr asref asderef clone cloned copied toowned into tolist",
        1,
        "$0",
        Atom,
    ),
    ("expect", 2, "$0", Atom),
    ("isempty", 1, "$0 is empty", Test),
    ("isnone isnull isblank isnil", 1, "$0 is null", Test),
    ("issome isnotnull ispresent exists", 1, "$0 is not null", Test),
    ("isnumber isnumeric", 1, "$0 is numeric", Test),
    ("unwrapor coalesce ifnull isnull nvl orelse", 2, "$0 ?? $1", Fallback),
    ("coalesce", 3, "$0 ?? $1 ?? $2", Fallback),
    ("contains contain includes containskey has haskey hasownproperty hasown", 2, "$0 contains $1", Test),
    ("startswith startwith beginswith", 2, "$0 starts with $1", Test),
    ("endswith endwith", 2, "$0 ends with $1", Test),
    ("in isin", 2, "$0 in $1", Test),
    ("eq equals exact", 2, "$0 == $1", Test),
    ("eqignoreasciicase equalsignorecase", 2, "$0 == $1 ignoring case", Test),
    ("between", 3, "$0 is between $1 and $2", Test),
    ("not", 1, "not $0", Not),
    ("get at", 2, "$0[%1]", Atom),
    ("tolowercase toasciilowercase tolower lcase", 1, "lower(%0)", Atom),
    ("touppercase toasciiuppercase toupper ucase", 1, "upper(%0)", Atom),
    ("strip", 1, "trim(%0)", Atom),
    ("concat concatenate", 2, "\"\" + $0 + $1", Sum),
    ("concat concatenate", 3, "\"\" + $0 + $1 + $2", Sum),
    ("str string text", 1, "toString(%0)", Atom),
    ("int parseint trunc", 1, "toInteger(%0)", Atom),
    ("float number parsefloat value decimal", 1, "toDecimal(%0)", Atom),
    ("average mean", 1, "avg(%0)", Atom),
    ("least", 2, "min(%0, %1)", Atom),
    ("greatest", 2, "max(%0, %1)", Atom),
    ("ceiling", 1, "ceil(%0)", Atom),
    ("pow power powi powf", 2, "$0 ^ $1", Power),
    ("mod", 2, "$0 % $1", Product),
    ("now utcnow getdate getutcdate sysdate currenttimestamp", 0, "now()", Atom),
    ("curdate currentdate", 0, "today()", Atom),
    ("datenaive date", 1, "toDateOnly(%0)", Atom),
    ("getfullyear", 1, "year(%0)", Atom),
    ("dayofmonth getdate", 1, "day(%0)", Atom),
    ("gethours", 1, "hour(%0)", Atom),
    ("eomonth lastday", 1, "endOfMonth(%0)", Atom),
    ("weeks", 1, "$0 weeks", Units),
    ("days", 1, "$0 days", Units),
    ("hours fromhours", 1, "$0 hours", Units),
    ("minutes frommins", 1, "$0 minutes", Units),
    ("seconds fromsecs", 1, "$0 seconds", Units),
    ("any some", 2, "any $0 where (%1)", Test),
    ("all every", 2, "all $0 where (%1)", Test),
    ("filter", 2, "$0 where (%1)", Filter),
];

/// What cannot be rewritten without knowing more, and the advice for it.
const DIFFERENT: &[(&str, &str)] = &[
    ("substring mid slice", "write `substr(text, from, to)`, which counts from 0 and stops before `to`"),
    ("datedif numdays days", "write `daysBetween(from, to)`, `monthsBetween(from, to)` or `yearsBetween(from, to)`"),
    ("dateadd edate adddays", "add a duration, as in `due + 30 days`"),
    ("extract datepart dayofweek", "write `year(x)`, `month(x)`, `day(x)`, `weekday(x)`, `hour(x)` or `minute(x)`"),
    ("countif countifs", "write `count(list where (condition))`"),
    ("sumif sumifs", "write `sum((list where (condition)).field)`"),
    ("cast convert parse", "write `toInteger(x)`, `toDecimal(x)`, `toString(x)` or `toDateOnly(x)`"),
    ("regexp regexplike regexmatch ismatch match test", "write `text matches r\"pattern\"`"),
    ("keyset", "write `keys(map)`, or to look for a key `map contains \"key\"`"),
    (
        "split replace replaceall",
        "write `split(text, pattern)` or `replaceAll(text, pattern, with)`, which take a regular expression",
    ),
    (
        "uuid random",
        "a rule gives the same answer twice, so pass the value in as a field, or list a function of your own in `#[functions(...)]`",
    ),
    (
        "inaudience insegment",
        "a rule fetches no data, so pass the answer in as a field, or list a function of your own in `#[functions(...)]`",
    ),
    ("unwrapordefault", "write the default after `??`, as in `x ?? 0`"),
    ("map sumproduct", "write `value for item in list`, as in `sum(line.qty * line.price for line in lines)`"),
    ("any some all every iter", "write `any list where (condition)` or `all list where (condition)`"),
];

/// An argument, as an operand and on its own.
pub struct Argument {
    pub operand: String,
    pub whole: String,
}

fn is_among(names: &str, name: &str) -> bool {
    let wanted = name.to_lowercase().replace('_', "");
    names.split(' ').any(|known| known == wanted)
}

/// Whether a call with so many arguments can be rewritten.
pub fn is_known(name: &str, arguments: usize) -> bool {
    KNOWN.iter().any(|row| row.1 == arguments && is_among(row.0, name))
}

/// What to write for a call, if something means the same.
pub fn rewritten(name: &str, arguments: &[Argument]) -> Option<(String, Level)> {
    let &(_, _, template, level) = KNOWN.iter().find(|row| row.1 == arguments.len() && is_among(row.0, name))?;
    let (mut text, mut rest) = (String::new(), template.chars().peekable());
    while let Some(character) = rest.next() {
        let digit = rest.next_if(|next| matches!(character, '$' | '%') && next.is_ascii_digit());
        match digit.and_then(|digit| arguments.get(digit.to_digit(10)? as usize)) {
            Some(argument) => text.push_str(if character == '$' { &argument.operand } else { &argument.whole }),
            None => text.push(character),
        }
    }
    Some((text, level))
}

pub fn advice(name: &str) -> Option<&'static str> {
    DIFFERENT.iter().find(|(names, _)| is_among(names, name)).map(|(_, advice)| *advice)
}
