//! Why a workbook cannot be read, and what to do about it.

use crate::diagnostic::{excerpt, nearest};
use crate::input::file::MAX_MIB_OF_A_TABLE;
use crate::input::sheet::selection::{shown, shown_list};

/// A message lists at most this many sheets.
const MOST_LISTED: usize = 20;

pub enum Refusal {
    NoWorkbook,
    InGitLfs,
    Encrypted,
    /// With the cause, as the library words it.
    Damaged(String),
    /// The file has a kind of record that calamine would pass over, or is from before Excel 97.
    Unusual,
    TooLarge,
    /// With the cell or the merged range that takes the sheet past the limit.
    TooWide(String),
    /// With the names of the visible sheets.
    SheetNeeded(Vec<String>),
    /// With the name that was given, and those of all the sheets.
    NoSuchSheet(String, Vec<String>),
}

impl<E: std::error::Error> From<E> for Refusal {
    fn from(cause: E) -> Self {
        Self::Damaged(cause.to_string())
    }
}

fn listed(names: &[String]) -> String {
    shown_list(names.iter().map(String::as_str), MOST_LISTED)
}

impl Refusal {
    pub fn damaged() -> Self {
        Self::Damaged("a part of it is malformed".into())
    }

    /// The error for the workbook `file`, which is in backticks.
    pub fn message(&self, file: &str) -> String {
        const SAVE: &str = "open it in a spreadsheet program, and save it as `.xlsx`";
        match self {
            Self::NoWorkbook => format!("{file} is no Excel workbook; {SAVE}"),
            Self::InGitLfs => format!("{file} is only a pointer to a file in Git LFS; run `git lfs pull`"),
            Self::Encrypted => format!("{file} is encrypted; open it, remove its password, and save it again"),
            Self::Damaged(cause) => format!("{file} is damaged: {}\nrestore it, or {SAVE}", excerpt(cause, 200)),
            Self::Unusual => format!("{file} has an old or unusual format; {SAVE}"),
            Self::TooLarge => format!(
                "{file} unpacks to more than the limit of {MAX_MIB_OF_A_TABLE} MiB; \
                 copy the table to a workbook of its own"
            ),
            Self::TooWide(cells) => format!(
                "{file} reaches to {}, and so spans more than the limit of 2,000,000 cells\n\
                 delete or unmerge what lies outside the table",
                excerpt(cells, 100)
            ),
            Self::SheetNeeded(names) => match names.first() {
                None => {
                    format!("{file} has no visible sheet of cells; name one after the path, as in `sheet \"Rates\"`")
                }
                Some(first) => {
                    format!(
                        "{file} has the sheets {}; name one after the path: `sheet {}`",
                        listed(names),
                        shown(first)
                    )
                }
            },
            Self::NoSuchSheet(name, names) => {
                let advice = match nearest(name, names.iter().map(String::as_str)) {
                    Some(similar) => format!("did you mean `sheet {}`? It has", shown(similar)),
                    None => "name one that it has:".into(),
                };
                format!("{file} has no sheet {}; {advice} {}", shown(name), listed(names))
            }
        }
    }
}
