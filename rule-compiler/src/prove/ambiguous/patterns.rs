//! Regular expressions and replacements that are likely meant in another way.

use rule_core::language::{Operands, Parameter};
use rule_core::quoting::quoted;

use crate::diagnostic::shortened;
use crate::lower::{Expr, Node};

/// The ambiguous argument of a test or call that takes a pattern, and the error for it.
pub fn ambiguity(expr: &Expr) -> Option<(&Expr, String)> {
    let (operands, is_call) = match &expr.node {
        Node::Test(test) if test.relation.row().operands == Operands::Pattern => (&test.operands, false),
        Node::Call(function, arguments) if function.parameters().any(|parameter| parameter == Parameter::Pattern) => {
            (arguments, true)
        }
        _ => return None,
    };
    let [_, operand, rest @ ..] = operands.as_slice() else { return None };
    let pattern: &str = operand.text()?;
    if pattern.contains('\u{8}') {
        let mended = quoted(&shortened(&pattern.replace('\u{8}', r"\b"), 80));
        let words = format!(
            "between plain quotes `\\b` is a backspace, and not the edge of a word\n\
             for the edge of a word write `{mended}`, and for a backspace `\\\\x08`"
        );
        return Some((operand, words));
    }
    if is_call && [".", "|", "$", "^"].contains(&pattern) {
        let words = format!(
            "`\"{pattern}\"` is a regular expression here, and not that character\n\
             for the character write `r\"\\{pattern}\"`, and for the regular expression `\"(?:{pattern})\"`"
        );
        return Some((operand, words));
    }
    let with = rest.first().filter(|_| has_group(pattern))?;
    let mut after_dollars = with.text()?.split('$').skip(1);
    after_dollars.any(|after| after.starts_with(|next: char| next.is_ascii_digit() || next == '{')).then(|| {
        let words = "a replacement is plain text, so a `$` in it does not bring in a group of the pattern\n\
            to keep a part use `substr` or a function of your own, and for a plain `$` write the group as `(?:...)`";
        (with, words.to_owned())
    })
}

/// Whether `pattern` has a capturing group.
fn has_group(pattern: &str) -> bool {
    let plain = pattern.replace(r"\\", "").replace(r"\(", "");
    plain.split('(').skip(1).any(|rest| !rest.starts_with('?') || rest.starts_with("?<") || rest.starts_with("?P<"))
}
