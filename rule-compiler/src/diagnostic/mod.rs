//! Where things are written, and the mistakes found there.

pub mod lint;

use std::cell::OnceCell;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use rule_core::quoting::{escape_controls, is_disruptive, is_printable_ascii, quoted};

/// More errors than this are no help to a reader.
const MAX_ERRORS: usize = 50;
/// How much of a line is quoted on either side of a mistake.
const EXCERPT: usize = 60;

/// A line and a column in a text or file, both from 1.
#[derive(Clone, Copy, Debug)]
pub struct Position {
    pub line: usize,
    pub column: usize,
    /// In a spreadsheet's file, the row and the column of the cell.
    pub cell: Option<[u32; 2]>,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1, cell: None };

    /// The position just after `text`, if `text` starts at this position.
    pub fn after(self, text: &str) -> Self {
        match text.rsplit_once('\n') {
            None => Self { column: self.column + text.chars().count(), ..self },
            Some((before, last)) => {
                Self { line: self.line + 1 + before.matches('\n').count(), column: 1 + last.chars().count(), ..self }
            }
        }
    }
}

/// What a spreadsheet calls the column of this number: `A` for 1, and `AA` for 27.
pub fn column_name(column: u32) -> String {
    let Some(before) = column.checked_sub(1) else { return String::new() };
    format!("{}{}", column_name(before / 26), char::from(b'A' + (before % 26) as u8))
}

/// The extent of something that the user wrote. In a string or a file, both spans are those of the string literal.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub first: Span,
    pub last: Span,
    pub position: Option<Position>,
}

impl Place {
    pub fn of(span: Span) -> Self {
        Self { first: span, last: span, position: None }
    }

    /// From the start of this place to the end of `end`.
    pub fn to(self, end: Self) -> Self {
        Self { last: end.last, ..self }
    }
}

/// In which columns a cell has two likely readings.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Ambiguous {
    /// Text or JSON, for `EU or UK`. In a column of an enum it names a variant, and elsewhere it is no value.
    UnderText,
    /// Integers, for `50%`.
    UnderInteger,
    /// JSON, for `1,250`. In a column of text it is a list, and in one of numbers it is no value.
    UnderJson,
    /// Any, for `customer.home`, if the subject has such a path.
    IfPath,
}

/// A cell that is a mistake for some types. The macro cannot see types, so the expansion checks for them.
pub struct Ambiguity {
    pub when: Ambiguous,
    /// The error's lines: the two readings, and then how to write each.
    pub lines: [String; 3],
}

impl Ambiguity {
    /// `cause` follows the cell in the message, and `advice` says how to write the reading that is not text.
    pub fn about_text(when: Ambiguous, text: &str, cause: &str, advice: String) -> Self {
        let text = shortened(text, 60);
        Self { when, lines: [format!("`{text}` {cause}"), advice, format!("for the text, write `{}`", quoted(&text))] }
    }
}

/// The mistakes in one macro call.
#[derive(Default)]
pub struct Report {
    errors: Vec<(Place, String)>,
    /// Input that has two likely readings, of which the parser chose one.
    ambiguities: Vec<(Place, String)>,
    file: Option<String>,
    /// The name of the sheet, if the file is a workbook.
    sheet: Option<String>,
    /// The lines of the source. A line's characters are cached when it is first quoted, as it may be long.
    lines: Vec<(String, OnceCell<Vec<char>>)>,
    /// How many mistakes were found, including those that are not shown.
    count: usize,
}

impl Report {
    /// Says which text, from which file, the positions refer to.
    pub fn set_source(&mut self, file: Option<String>, text: &str) {
        (self.file, self.lines) = (file, text.lines().map(|line| (line.to_owned(), OnceCell::new())).collect());
    }

    /// Says that the positions are cells of this sheet of a workbook.
    #[cfg(feature = "xlsx")]
    pub fn set_sheet(&mut self, name: String) {
        self.sheet = Some(name);
    }

    /// `2027!D14`, if `place` is in a workbook.
    pub fn cell_address(&self, place: Place) -> Option<String> {
        let (sheet, [row, column]) = (self.sheet.as_ref()?, place.position?.cell?);
        Some(format!("{sheet}!{}{row}", column_name(column)))
    }

    /// A short name for the row at `place` in a string or a file: its line, or in a workbook its cell.
    pub fn line_of(&self, place: Place) -> Option<String> {
        let line = place.position?.line;
        let in_text = || self.file.as_ref().map_or_else(|| format!("line {line}"), |file| format!("{file}:{line}"));
        Some(self.cell_address(place).unwrap_or_else(in_text))
    }

    /// The file, and in a workbook the sheet, as a message names them.
    pub fn source(&self) -> String {
        let sheet = self.sheet.as_ref().map(|sheet| format!("the sheet `{sheet}` of ")).unwrap_or_default();
        escape_controls(&format!("{sheet}`{}`", self.file().unwrap_or_default())).into_owned()
    }

    pub fn error(&mut self, place: Place, message: impl Into<String>) {
        let message = message.into();
        // A repeated mistake, such as foreign syntax, is reported once.
        if !self.is_full() && self.errors.iter().all(|(_, earlier)| *earlier != message) {
            self.errors.push((place, message));
        }
        self.count += 1;
    }

    pub fn ambiguity(&mut self, place: Place, words: String) {
        self.ambiguities.push((place, words));
    }

    pub fn ambiguities(&self) -> &[(Place, String)] {
        &self.ambiguities
    }

    /// Reports a mistake after which nothing can be understood.
    pub fn fatal<T>(&mut self, place: Place, message: impl Into<String>) -> Option<T> {
        self.error(place, message);
        None
    }

    /// Reports what makes all the rest unreadable, such as a passed limit. It replaces the errors so far.
    pub fn abort<T>(&mut self, place: Place, message: impl Into<String>) -> Option<T> {
        self.errors = vec![(place, message.into())];
        self.count += 1;
        None
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// The name of the file that the rule is in.
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    pub fn is_clean(&self) -> bool {
        self.errors.is_empty()
    }

    /// Whether further errors are dropped, so that no hint need be worked out for them.
    pub fn is_full(&self) -> bool {
        self.count >= MAX_ERRORS
    }

    /// `file:line:column`, or `line:column` in a string literal, and then the cell of a spreadsheet.
    pub fn locate(&self, Position { line, column, cell }: Position) -> String {
        let cell =
            cell.map(|[row, column]| format!(" (row {row}, column {})", column_name(column))).unwrap_or_default();
        match &self.file {
            Some(file) => format!("{file}:{line}:{column}{cell}"),
            None => format!("{line}:{column}"),
        }
    }

    /// The location to put before a message and the excerpt to put after it, as rustc cannot underline in a string.
    pub fn location_and_excerpt(&self, place: Place) -> (String, String) {
        let Some(position) = place.position else { return Default::default() };
        if let Some((file, cell)) = self.file().zip(self.cell_address(place)) {
            return (escape_controls(&format!("{file}, {cell}: ")).into_owned(), String::new());
        }
        let line = self.lines.get(position.line - 1);
        let line = line.map_or(&[][..], |(text, characters)| characters.get_or_init(|| text.chars().collect()));
        let skipped = (position.column - 1).saturating_sub(EXCERPT);
        let shown = line.get(skipped..).unwrap_or_default().iter().copied().take(2 * EXCERPT);
        let excerpt: String = shown.map(|c| if is_disruptive(c) { ' ' } else { c }).collect();
        let indent = " ".repeat(position.column - 1 - skipped);
        (format!("{}: ", escape_controls(&self.locate(position))), format!("\n| {}\n| {indent}^", excerpt.trim_end()))
    }

    /// The text of each mistake, with its location if it is in a string or a file.
    pub fn messages(&self) -> Vec<String> {
        let located = self.errors.iter().map(|(place, message)| {
            let (position, excerpt) = self.location_and_excerpt(*place);
            format!("{position}{message}{excerpt}")
        });
        located.collect()
    }

    /// A `compile_error!` expression for each mistake.
    pub fn compile_errors(&self) -> impl Iterator<Item = TokenStream> {
        self.errors.iter().zip(self.messages()).map(|((place, _), message)| {
            let arguments = quote_spanned!(place.last=> (#message));
            quote_spanned!(place.first=> ::core::compile_error! #arguments)
        })
    }

    /// An expression that holds only the errors, and fits any type.
    pub fn into_expression(self) -> TokenStream {
        let errors = self.compile_errors();
        quote!({ #(#errors);* })
    }
}

/// The candidate that `written` is most likely a misspelling of.
pub fn nearest<'c>(written: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    let written = shortened(&written.to_lowercase(), 200);
    let length = written.chars().count();
    let limit = (length / 3).max(1);
    let similar = candidates.into_iter().filter(|candidate| candidate.chars().count().abs_diff(length) <= limit);
    let distances = similar.map(|candidate| (strsim::osa_distance(&written, &candidate.to_lowercase()), candidate));
    let close = distances.filter(|(distance, _)| *distance <= limit);
    close.min_by_key(|(distance, _)| *distance).map(|(_, candidate)| candidate)
}

/// At most `limit` characters of `text`.
pub fn shortened(text: &str, limit: usize) -> String {
    match if text.len() > limit { text.char_indices().nth(limit) } else { None } {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// [`shortened`], with its control characters escaped after `change` has had its turn.
pub fn quotable(text: String, limit: usize, change: fn(String) -> String) -> String {
    // Cargo does not optimize a macro, and nearly every text can stay as it is.
    if text.len() <= limit && is_printable_ascii(&text) {
        return text;
    }
    escape_controls(&change(shortened(&text, limit))).into_owned()
}

/// At most `limit` characters of `text`, made safe to show in an error message.
pub fn excerpt(text: &str, limit: usize) -> String {
    escape_controls(&shortened(text, limit)).into_owned()
}

/// The error for `what`, which needs a feature that is off.
pub fn needs_feature(what: &str, feature: &str) -> String {
    format!("{what} needs the `{feature}` feature of rule-runtime; add it to that dependency's `features`")
}

/// "`a`, `b` and `c`".
pub fn listed(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    enumerated(names.into_iter().map(|name| format!("`{}`", name.as_ref())).collect(), 0)
}

/// "a, b and c", or if some are left out "a, b and 3 more".
pub fn enumerated(mut items: Vec<String>, left_out: usize) -> String {
    items.extend((left_out > 0).then(|| format!("{left_out} more")));
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}
