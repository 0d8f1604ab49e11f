//! A table in Rust's tokens, which have no lines: `| |` ends a row.

use rule_core::quoting::quoted;

use super::cell::SheetCell;
use super::page::{Notation, Page, SheetRow};
use crate::diagnostic::Report;
use crate::input::token::{Spacing, Token, TokenKind};

pub fn of_tokens(tokens: &[Token], report: &mut Report) -> Option<Page> {
    let (mut rows, mut row, mut start, mut depth) = (Vec::new(), Vec::new(), 0, 0_usize);
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            TokenKind::Open => depth += 1,
            TokenKind::Close => depth = depth.saturating_sub(1),
            _ if depth == 0 && (token.is("|") || token.is("||")) => {
                let ends_row = start == index || token.is("||");
                row.extend(cell(&tokens[start..index]));
                rows.extend(ends_row.then(|| std::mem::take(&mut row)));
                start = index + 1;
            }
            _ => {}
        }
    }
    if let Some(rest) = cell(&tokens[start..]).filter(|rest| rest.text != "," && rest.text != ";") {
        return report.fatal(rest.place, "a row ends with `|`; add one after this cell");
    }
    let mut page = Page::new(Notation::Pipes, tokens.first()?.place);
    rows.into_iter().chain([row]).try_for_each(|row| page.push(SheetRow::new(row), report))?;
    Some(page)
}

pub(super) fn cell(tokens: &[Token]) -> Option<SheetCell> {
    let place = tokens.first()?.place.to(tokens.last()?.place);
    let (mut cell, mut previous) = (SheetCell::empty(place), None);
    for token in tokens {
        if previous.replace(token).is_some_and(|previous| is_apart(previous, token)) {
            cell.text.push(' ');
        }
        cell.tokens.push((cell.text.len(), token.clone()));
        cell.text += &match &token.kind {
            TokenKind::Text => quoted(&token.text),
            TokenKind::Splice(rust) => format!("{{{}}}", rust.written),
            _ => token.text.clone(),
        };
    }
    Some(cell)
}

fn is_apart(previous: &Token, next: &Token) -> bool {
    let is_punct = |token: &Token| matches!(token.kind, TokenKind::Symbol | TokenKind::Open | TokenKind::Close);
    match next.spacing() {
        // Another macro has passed the tokens on without positions, so assume the usual spacing.
        Spacing::Unknown => {
            [",", "and", "or"].iter().any(|word| previous.is(word))
                || next.is_word() && matches!(previous.kind, TokenKind::Close)
                || !is_punct(previous) && !is_punct(next)
        }
        spacing => spacing == Spacing::Apart,
    }
}
