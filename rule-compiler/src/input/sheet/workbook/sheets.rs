//! Which sheets of a workbook are read.

use calamine::{SheetType, SheetVisible};

use super::cells::Cells;
use super::refusal::Refusal;
use crate::input::sheet::selection::{Label, key};

/// The sheets that are wanted, and what becomes of them.
pub enum Wanted<'w> {
    /// The sheet of this name, or else the only visible one. Its cells are put in the option.
    One(Option<&'w Label>, &'w mut Option<Cells>),
    /// Every sheet in turn, with whether it is hidden. An error of the function ends the reading.
    #[cfg(feature = "review")]
    Each(&'w mut Take<'w>),
}

#[cfg(feature = "review")]
type Take<'t> = dyn FnMut(&str, bool, Result<Cells, Refusal>) -> Result<(), Refusal> + 't;

impl Wanted<'_> {
    /// Reads those that are wanted among `sheets`. `fill` adds the cells of one.
    pub fn read(
        self,
        mut sheets: Vec<calamine::Sheet>,
        mut fill: impl FnMut(&mut Cells) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
        let mut cells = |name: &str| {
            let mut cells = Cells::new(name);
            fill(&mut cells).map(|()| cells)
        };
        match self {
            Self::One(named, found) => *found = Some(cells(&chosen(&sheets, named)?)?),
            #[cfg(feature = "review")]
            Self::Each(take) => {
                for sheet in &sheets {
                    take(&sheet.name, sheet.visible != SheetVisible::Visible, cells(&sheet.name))?;
                }
            }
        }
        Ok(())
    }
}

/// The name of the one among `sheets` that is `named`, or else of the only visible one.
fn chosen(sheets: &[calamine::Sheet], named: Option<&Label>) -> Result<String, Refusal> {
    let visible = sheets.iter().filter(|sheet| sheet.visible == SheetVisible::Visible);
    let visible = Vec::from_iter(visible.map(|sheet| sheet.name.clone()));
    let all = Vec::from_iter(sheets.iter().map(|sheet| sheet.name.clone()));
    match (named, &visible[..]) {
        (None, [only]) => Ok(only.clone()),
        (None, _) => Err(Refusal::SheetNeeded(visible)),
        (Some(named), _) if all.contains(&named.text) => Ok(named.text.clone()),
        (Some(named), _) => match Vec::from_iter(all.iter().filter(|name| key(name) == named.key))[..] {
            [only] => Ok(only.clone()),
            _ => Err(Refusal::NoSuchSheet(named.text.clone(), all)),
        },
    }
}
