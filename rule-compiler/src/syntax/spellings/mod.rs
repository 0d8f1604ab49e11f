//! The fixed phrases of the language, including the spellings of operators from `rule_core::language`.
//!
//! The parser, the printer, the "did you mean" hints and a test of the manual all read these tables.

mod misspellings;

use std::sync::LazyLock;

pub use misspellings::MISSPELLINGS;
use rule_core::language::{Format, Function, Operator, Relation, Spellings};

use crate::syntax::tree::{Connective, Quantifier};

/// What a phrase after a value does.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Infix {
    Connective(Connective),
    /// `!and` and `!or`.
    Optional(Connective),
    Test(Relation),
    Negated(Relation),
    /// Equality that `#[ignore_case]` leaves alone, and whether it is negated.
    Exactly(bool),
    /// `is` before a literal or a variant, and whether it is negated.
    Is(bool),
    Fallback,
    Arithmetic(Operator),
    IgnoringCase,
    Where,
    LookedUp,
}

impl Infix {
    pub fn is_test(self) -> bool {
        matches!(self, Self::Test(_) | Self::Negated(_) | Self::Is(_) | Self::Exactly(_))
    }
}

/// The phrases after a value that have no row in `rule_core::language`.
const OTHER_INFIX: &[(Infix, Spellings)] = &[
    (Infix::Connective(Connective::Or), &["or", "||", "- or"]),
    (Infix::Connective(Connective::Xor), &["xor"]),
    (Infix::Connective(Connective::And), &["and", "&&", "- and"]),
    (Infix::Optional(Connective::Or), &["! or"]),
    (Infix::Optional(Connective::And), &["! and"]),
    (Infix::Exactly(false), &["is exactly", "is exactly equal to"]),
    (Infix::Exactly(true), &["is not exactly", "is not exactly equal to"]),
    (Infix::Is(false), &["is"]),
    (Infix::Is(true), &["is not"]),
    (Infix::IgnoringCase, &["ignoring case"]),
    (Infix::Fallback, &["??"]),
    (Infix::Where, &["where"]),
    (Infix::LookedUp, &["looked up in", "resolved through"]),
];

/// Every phrase that can follow a value, but for those in [`FORMAT_TESTS`].
pub static INFIX: LazyLock<Vec<(Infix, Spellings)>> = LazyLock::new(|| {
    let tests = Relation::ALL.iter().filter(|relation| !matches!(relation, Relation::Valid(_)));
    let tests =
        tests.flat_map(|&test| [(Infix::Test(test), test.row().spellings), (Infix::Negated(test), test.row().negated)]);
    let arithmetic = Operator::ALL.iter().map(|&operator| (Infix::Arithmetic(operator), operator.row().spellings));
    OTHER_INFIX.iter().copied().chain(tests).chain(arithmetic).collect()
});

pub const QUANTIFIERS: &[(Quantifier, Spellings)] =
    &[(Quantifier::Any, &["any"]), (Quantifier::All, &["all"]), (Quantifier::None, &["none"])];

/// Functions that can be written before their argument. `the` may precede each.
pub const AGGREGATES: &[(Function, Spellings)] = &[
    (Function::Length, &["length of"]),
    (Function::Count, &["number of"]),
    (Function::Sum, &["sum of"]),
    (Function::Avg, &["average of"]),
    (Function::Least, &["minimum of"]),
    (Function::Greatest, &["maximum of"]),
];

/// More such functions, from the Policy DSL. In `is within max of start`, `max` is a field instead.
pub const OTHER_AGGREGATES: &[(Function, Spellings)] = &[
    (Function::Avg, &["avg of", "mean of"]),
    (Function::Least, &["min of", "smallest of"]),
    (Function::Greatest, &["max of", "largest of"]),
    (Function::Floor, &["floor of"]),
    (Function::Ceil, &["ceil of", "ceiling of"]),
    (Function::Round, &["round of"]),
    (Function::Abs, &["abs of", "absolute of"]),
];

/// The Policy DSL's units of time, each with its length in years.
pub const LONG_UNITS: &[(i128, Spellings)] = &[(10, &["decade", "decades"]), (100, &["century", "centuries"])];

/// What stands before the name of a format, and whether it is negated.
pub const FORMAT_TESTS: &[(bool, Spellings)] =
    &[(false, Relation::Valid(Format::Email).row().spellings), (true, Relation::Valid(Format::Email).row().negated)];

/// What may follow `$label`, and whether it means that the sentence holds.
pub const VERDICTS: &[(bool, Spellings)] = &[
    (true, &["passes", "succeeds", "is valid", "is satisfied"]),
    (false, &["fails", "does not pass", "is not valid", "is not satisfied"]),
    (true, &["clears", "qualifies", "satisfies", "meets requirements", "has passed"]),
    (false, &["does not succeed", "does not clear", "does not qualify", "does not satisfy"]),
    (false, &["does not meet requirements", "has not passed"]),
    (true, &["is approved", "is authorized", "is sanctioned", "is certified", "is permitted", "is legitimate"]),
    (false, &["is not approved", "is not authorized", "is not sanctioned", "is not certified"]),
    (false, &["is not permitted", "is not legitimate"]),
];

/// What the first string of an array rule does.
#[derive(Clone, Copy, PartialEq)]
pub enum ArrayOperator {
    Test(Relation),
    Negated(Relation),
    Connective(Connective),
    Nor,
    Not,
    Arithmetic(Operator),
}

pub const ARRAY_OPERATORS: &[(ArrayOperator, Spellings)] = {
    use ArrayOperator::{Arithmetic, Negated, Test};
    &[
        (Test(Relation::Equal), &["=="]),
        (Negated(Relation::Equal), &["!="]),
        (Test(Relation::Greater), &[">"]),
        (Test(Relation::AtLeast), &[">="]),
        (Test(Relation::Less), &["<"]),
        (Test(Relation::AtMost), &["<="]),
        (Test(Relation::In), &["IN"]),
        (Negated(Relation::In), &["NOT IN"]),
        (Test(Relation::StartsWith), &["PREFIX"]),
        (Test(Relation::EndsWith), &["SUFFIX"]),
        (Test(Relation::ContainsAny), &["OVERLAP"]),
        (Test(Relation::IsNull), &["UNDEFINED"]),
        (Negated(Relation::IsNull), &["PRESENT"]),
        (ArrayOperator::Connective(Connective::And), &["AND"]),
        (ArrayOperator::Connective(Connective::Or), &["OR"]),
        (ArrayOperator::Nor, &["NOR"]),
        (ArrayOperator::Connective(Connective::Xor), &["XOR"]),
        (ArrayOperator::Not, &["NOT"]),
        (Arithmetic(Operator::Add), &["+"]),
        (Arithmetic(Operator::Minus), &["-"]),
        (Arithmetic(Operator::Times), &["*"]),
        (Arithmetic(Operator::Divide), &["/"]),
    ]
};

/// Each spelling in a table, with its meaning.
pub fn each<T: Copy>(table: &'static [(T, Spellings)]) -> impl Iterator<Item = (T, &'static str)> {
    table.iter().flat_map(|(meaning, spellings)| spellings.iter().map(|spelling| (*meaning, *spelling)))
}

/// The spelling that is printed for `meaning`.
pub fn usual<T: Copy + PartialEq>(table: &'static [(T, Spellings)], meaning: T) -> &'static str {
    each(table).find(|(candidate, _)| *candidate == meaning).map_or("", |(_, spelling)| spelling)
}

/// What one of the spellings in [`INFIX`] does.
pub fn meaning(spelling: &str) -> Option<Infix> {
    each(&INFIX).find(|row| row.1 == spelling).map(|row| row.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::OPTIONS;
    use crate::syntax::aliases::{self, ALIASES, METHODS};
    use rule_core::reading::UNITS;

    #[test]
    fn the_manual_has_every_spelling() {
        let read = |page| std::fs::read_to_string(format!("{}/../docs/{page}.md", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let manual = ["language", "functions", "adobe", "policy-dsl"].map(read).concat().replace("\\|", "|");
        let code: Vec<&str> = manual.lines().flat_map(|line| line.split('`').skip(1).step_by(2)).collect();
        let spellings = (each(&INFIX).map(|row| row.1))
            .chain(each(QUANTIFIERS).map(|row| row.1))
            .chain(each(AGGREGATES).map(|row| row.1))
            .chain(each(OTHER_AGGREGATES).map(|row| row.1))
            .chain(each(LONG_UNITS).map(|row| row.1))
            .chain(each(FORMAT_TESTS).map(|row| row.1))
            .chain(Format::by_name().map(|row| row.1))
            .chain(ALIASES.iter().chain(METHODS).map(aliases::name))
            .chain(each(VERDICTS).map(|row| row.1))
            .chain(each(ARRAY_OPERATORS).map(|row| row.1))
            .chain(Function::ALL.iter().map(|function| function.row().name))
            .chain(UNITS.iter().flat_map(|(suffix, word, _)| [*suffix, *word]))
            .chain(OPTIONS.iter().copied());
        let shown = |spelling: &str, snippet: &str| {
            let words = snippet.replace(['(', ')', '[', ']', '"', ',', '#', '.'], " ").replace("!and", "! and");
            let words = words.replace("!or", "! or").replace("-and", "- and").replace("-or", "- or");
            format!(" {words} ").contains(&format!(" {spelling} "))
        };
        let missing: Vec<_> =
            spellings.filter(|spelling| !code.iter().any(|snippet| shown(spelling, snippet))).collect();
        assert!(missing.is_empty(), "the manual lacks {missing:?}");
    }
}
