//! What follows the path in `include "tariff.xlsx" sheet "2027" after "Parcels" before "Pallets" with { ... }`.

use proc_macro2::{Delimiter, TokenTree};
use rule_core::quoting::quoted;
use unicase::UniCase;

use super::cell::{SheetCell, is_padding, normalized};
use super::page::{Notation, Page};
use super::tokens::cell;
use crate::diagnostic::{Place, Report, enumerated, nearest, shortened};
use crate::input::is_punct;
use crate::input::token::{Token, TokenKind};
use crate::input::token_trees::{flattened, string_literal, unwrapped, without_comments};

const USAGE: &str =
    "after the path can come `sheet \"2027\"`, `after \"Parcels\"`, `before \"Pallets\"` and `with { \"Price\": -> }`";

/// Which table of a file is meant, and what its headings stand for.
#[derive(Default)]
pub struct Selection {
    pub sheet: Option<Label>,
    pub after: Option<Label>,
    pub before: Option<Label>,
    /// Each of the file's headings, and ours for it.
    pub with: Vec<(Label, SheetCell)>,
}

/// The text of a cell or the name of a sheet, as the macro call quotes it.
pub struct Label {
    pub text: String,
    pub place: Place,
    /// The [`key`] of the text.
    pub key: String,
}

/// `text` without its letter case and its spacing.
pub fn key(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase().split_ascii_whitespace().collect();
    }
    UniCase::new(normalized(text).replace(is_padding, "")).to_folded_case()
}

/// `text` in quotes, as the macro call would write it.
pub fn shown(text: &str) -> String {
    quoted(&shortened(&Vec::from_iter(text.split_whitespace()).join(" "), 80))
}

/// Up to `most` of `texts` in quotes, and how many more there are.
pub fn shown_list<'t>(texts: impl ExactSizeIterator<Item = &'t str>, most: usize) -> String {
    let left_out = texts.len().saturating_sub(most);
    enumerated(texts.take(most).map(shown).collect(), left_out)
}

impl Label {
    fn new(text: String, place: Place, report: &mut Report) -> Option<Self> {
        let label = Self { key: key(&text), text, place };
        if label.key.is_empty() {
            return report.fatal(place, "an empty text names nothing; write the text that the file has");
        }
        Some(label)
    }

    pub fn names(&self, cell: &SheetCell) -> bool {
        // Nearly every cell of a long table is a number, which needs no key.
        let differs = |first: &u8| first.is_ascii_digit() && self.key.as_bytes()[0] != *first;
        !cell.text.as_bytes().first().is_none_or(differs) && key(&cell.text) == self.key
    }
}

impl Selection {
    pub fn read(mut trees: &[TokenTree], report: &mut Report) -> Option<Self> {
        let mut selection = Self::default();
        while let [word, rest @ ..] = trees {
            trees = rest;
            if is_punct(word, ',') {
                continue;
            }
            let (name, place) = (unwrapped(word).to_string(), Place::of(word.span()));
            let slot = match (name.as_str(), rest.first().map(unwrapped)) {
                ("sheet", _) => &mut selection.sheet,
                ("after", _) => &mut selection.after,
                ("before", _) => &mut selection.before,
                ("with", _) if !selection.with.is_empty() => {
                    return report.fatal(place, "`with` is given twice; list all the headings in one");
                }
                ("with", Some(TokenTree::Group(group))) if group.delimiter() == Delimiter::Brace => {
                    let tokens = flattened(&without_comments(group.stream()), true, report)?;
                    (selection.with, trees) = (headings(&tokens, place, report)?, &rest[1..]);
                    continue;
                }
                ("with", _) => return report.fatal(place, WITH_USAGE),
                _ => {
                    let similar = nearest(&name, ["sheet", "after", "before", "with"]);
                    return report
                        .fatal(place, similar.map_or(USAGE.into(), |word| format!("did you mean `{word}`? {USAGE}")));
                }
            };
            let Some((text, span)) = rest.first().and_then(string_literal) else {
                return report
                    .fatal(place, format!("expected a text in quotes after `{name}`, as in `{name} \"2027\"`"));
            };
            if slot.replace(Label::new(text, Place::of(span), report)?).is_some() {
                return report.fatal(place, format!("`{name}` is given twice; remove one"));
            }
            trees = &rest[1..];
        }
        Some(selection)
    }

    /// Where the first of `after`, `before` and `with` is written, if one is.
    pub fn place(&self) -> Option<Place> {
        let first = self.after.iter().chain(&self.before).chain(self.with.iter().map(|(theirs, _)| theirs)).next();
        first.map(|label| label.place)
    }

    /// Refuses what the included file has no use for. `page` is `None` if the file holds no table.
    pub fn check_suits(&self, page: Option<&Page>, report: &mut Report) -> Option<()> {
        let source = report.source();
        match (&self.sheet, self.place(), page) {
            (Some(sheet), _, _) if page.is_none_or(|page| page.notation != Notation::Workbook) => {
                report.fatal(sheet.place, format!("{source} is no workbook, and so has no sheets; remove `sheet`"))
            }
            (_, Some(place), None) => {
                report.fatal(place, format!("{source} holds no table; remove `after`, `before` and `with`"))
            }
            _ => Some(()),
        }
    }
}

const WITH_USAGE: &str = "expected each of the file's headings in quotes, a colon and what its column holds, \
                          as in `with { \"Weight\": grams, \"Price\": ->, \"Notes\": # }`";

/// The entries inside the braces of the `with` at `place`.
fn headings(tokens: &[Token], place: Place, report: &mut Report) -> Option<Vec<(Label, SheetCell)>> {
    let mut depth = 0_usize;
    let entries = tokens.split(|token| {
        match token.kind {
            TokenKind::Open => depth += 1,
            TokenKind::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && token.is(",")
    });
    let mut headings = Vec::new();
    for entry in entries.filter(|entry| !entry.is_empty()) {
        let (theirs, ours) = match entry {
            [theirs @ Token { kind: TokenKind::Text, .. }, colon, ours @ ..] if colon.is(":") && !ours.is_empty() => {
                (theirs, ours)
            }
            _ => return report.fatal(entry[0].place, WITH_USAGE),
        };
        if let Some([next, _]) = ours.windows(2).find(|pair| matches!(pair[0].kind, TokenKind::Text) && pair[1].is(":"))
        {
            return report.fatal(next.place, "expected a comma before this heading");
        }
        headings.push((Label::new(theirs.text.clone(), theirs.place, report)?, cell(ours)?));
    }
    if headings.is_empty() { report.fatal(place, WITH_USAGE) } else { Some(headings) }
}
