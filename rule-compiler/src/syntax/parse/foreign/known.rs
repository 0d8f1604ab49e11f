//! The functions and methods of other languages. A method is a function whose first argument stands before it.

use crate::syntax::print::Level::{self, Atom, Fallback, Filter, Not, Power, Sum, Test, Units};

/// Names without their underscores, in lower case; how many arguments they take; what to write; how tightly it binds.
///
/// A name before `()` matches no method. A name in capitals is a spreadsheet's or SQL's, and matches only in capitals.
/// The first row that fits is taken.
///
/// `$0` is an argument in any parentheses that an operand needs, and `%0` adds none. Only exact equivalents are listed.
const KNOWN: &[(&str, usize, &str, Level)] = &[
    ("len size length count charlength", 1, "length(%0)", Atom),
    ("some ok unwrap iter intoiter chars asstr asref asderef clone cloned copied toowned into tolist", 1, "$0", Atom),
    ("values", 1, "[value for value in $0]", Atom),
    ("expect", 2, "$0", Atom),
    ("isempty", 1, "$0 is empty", Test),
    ("isnone isnull isnil", 1, "$0 is null", Test),
    ("issome isnotnull ispresent exists", 1, "$0 is not null", Test),
    ("isnumber", 1, "$0 is numeric", Test),
    ("unwrapor coalesce ifnull isnull nvl orelse", 2, "$0 ?? $1", Fallback),
    ("coalesce", 3, "$0 ?? $1 ?? $2", Fallback),
    ("contains contain includes containskey has haskey hasownproperty hasown", 2, "$0 contains $1", Test),
    ("startswith startwith beginswith", 2, "$0 starts with $1", Test),
    ("endswith endwith", 2, "$0 ends with $1", Test),
    ("in isin", 2, "$0 in $1", Test),
    ("eq equals", 2, "$0 == $1", Test),
    ("exact", 2, "$0 is exactly $1", Test),
    ("equalsignorecase", 2, "$0 == $1 ignoring case", Test),
    ("between", 3, "$0 is between $1 and $2", Test),
    ("not", 1, "not $0", Not),
    ("get at", 2, "$0[%1]", Atom),
    ("tolowercase tolower lcase", 1, "lower(%0)", Atom),
    ("touppercase toupper ucase", 1, "upper(%0)", Atom),
    ("strip", 1, "trim(%0)", Atom),
    ("concat concatenate", 2, "\"\" + $0 + $1", Sum),
    ("concat concatenate", 3, "\"\" + $0 + $1 + $2", Sum),
    ("str() string() text()", 1, "toString(%0)", Atom),
    ("INT", 1, "floor(%0)", Atom),
    ("int() parseint trunc", 1, "toInteger(%0)", Atom),
    ("float() number() parsefloat value() decimal()", 1, "toDecimal(%0)", Atom),
    ("average mean", 1, "avg(%0)", Atom),
    ("least", 2, "min(%0, %1)", Atom),
    ("greatest", 2, "max(%0, %1)", Atom),
    ("ceiling", 1, "ceil(%0)", Atom),
    ("pow power powi powf", 2, "$0 ^ $1", Power),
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

/// Like [`KNOWN`], for a call whose last argument is a closure. `%1` is its body and `%2` its parameter.
///
/// The item keeps its name, so that another name in the body is not taken for one of its fields.
const WITH_CLOSURE: &[(&str, &str, Level)] = &[
    ("any some", "any %2 in $0 where (%1)", Test),
    ("all every", "all %2 in $0 where (%1)", Test),
    ("filter", "[%2 for %2 in $0 where (%1)]", Atom),
];

/// Calls that have two likely meanings or no exact equivalent, and the advice for each.
const AMBIGUOUS: &[(&str, usize, &str)] = &[
    ("ISBLANK", 1, "for a missing value write `$0 is null`, and for text that may be empty `$0 is empty`"),
    ("isblank", 1, "for text of only white space write `trim(%0) is empty`, and for a missing value `$0 is null`"),
    ("ISNUMERIC", 1, "for text that holds a number write `toNumber(%0) exists`"),
    (
        "isnumeric isdigit isdecimal",
        1,
        r#"for text of only digits write `$0 matches r"^\d+$"`, and for text that holds any number `toNumber(%0) exists`"#,
    ),
    (
        "mod",
        2,
        "for the sign of `%0` write `$0 % $1`, and for that of `%1`, as in a spreadsheet, `($0 % $1 + $1) % $1`",
    ),
    ("substr", 3, "for a length write `substr(%0, %1, $1 + $2)`, and for an end `substr(%0, %1, %2)`"),
    ("eqignoreasciicase", 2, "write `$0 == $1 ignoring case`, which goes for letters outside ASCII too"),
    ("toasciilowercase", 1, "write `lower(%0)`, which changes letters outside ASCII too"),
    ("toasciiuppercase", 1, "write `upper(%0)`, which changes letters outside ASCII too"),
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
    (
        "regexp regexplike regexmatch ismatch match test",
        "write `text matches r\"pattern\"`, which looks anywhere unless the pattern has `^` or `$`",
    ),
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

/// An argument's text: `operand` has parentheses if an operator needs them, and `whole` has none added.
pub struct Argument {
    pub operand: String,
    pub whole: String,
}

/// A call, as it was written.
#[derive(Clone, Copy)]
pub struct Call<'n> {
    pub name: &'n str,
    pub is_method: bool,
}

impl Call<'_> {
    fn is_among(self, names: &str) -> bool {
        let plain = self.name.to_lowercase().replace('_', "");
        names.split(' ').any(|known| match known.strip_suffix("()") {
            Some(function) => function == plain && !self.is_method,
            None if known.starts_with(char::is_uppercase) => known == self.name,
            None => known == plain,
        })
    }

    /// Whether a call with this many arguments has a translation or an [`AMBIGUOUS`] row.
    pub fn is_known(self, arguments: usize) -> bool {
        let rows = KNOWN.iter().map(|row| (row.0, row.1)).chain(AMBIGUOUS.iter().map(|row| (row.0, row.1)));
        rows.filter(|(_, count)| *count == arguments).any(|(names, _)| self.is_among(names))
    }

    pub fn takes_closure(self) -> bool {
        WITH_CLOSURE.iter().any(|row| self.is_among(row.0))
    }

    /// What to write for the call, if something means the same.
    pub fn rewritten(self, arguments: &[Argument]) -> Option<(String, Level)> {
        let row = KNOWN.iter().find(|row| row.1 == arguments.len() && self.is_among(row.0))?;
        Some((filled(row.2, arguments), row.3))
    }

    /// Like [`Self::rewritten`], where the arguments are a list, the body of a closure, and its parameter.
    pub fn rewritten_with_closure(self, arguments: &[Argument; 3]) -> Option<(String, Level)> {
        WITH_CLOSURE.iter().find(|row| self.is_among(row.0)).map(|row| (filled(row.1, arguments), row.2))
    }

    /// How to write each thing that the call may mean, if it has no single translation.
    pub fn readings(self, arguments: &[Argument]) -> Option<String> {
        let row = AMBIGUOUS.iter().find(|row| row.1 == arguments.len() && self.is_among(row.0))?;
        Some(filled(row.2, arguments))
    }
}

fn filled(template: &str, arguments: &[Argument]) -> String {
    let (mut text, mut rest) = (String::new(), template.chars().peekable());
    while let Some(character) = rest.next() {
        let digit = rest.next_if(|next| matches!(character, '$' | '%') && next.is_ascii_digit());
        match digit.and_then(|digit| arguments.get(digit.to_digit(10)? as usize)) {
            Some(argument) => text.push_str(if character == '$' { &argument.operand } else { &argument.whole }),
            None => text.push(character),
        }
    }
    text
}

/// Whether a function of another language has this name and so many arguments.
pub fn is_known(name: &str, arguments: usize) -> bool {
    Call { name, is_method: false }.is_known(arguments)
}

pub fn advice(name: &str) -> Option<&'static str> {
    DIFFERENT.iter().find(|(names, _)| Call { name, is_method: false }.is_among(names)).map(|(_, advice)| *advice)
}
