//! One input of the two tables that are compared, cut into the pieces that their cells tell apart.

use std::collections::{HashMap, HashSet};

use rule_core::language::KindId;
use rule_core::proof::{self, Types};

use crate::prove::comparisons::cell_clause;
use crate::prove::values::{Bounds, Clause, Constant, Domain, Set, Shown};
use crate::syntax::cells;
use crate::syntax::tree::{Cell, Literal, Node, Operand};

/// The constants of a column's cells, while they are being gathered.
#[derive(Default)]
pub struct Gathered<'v> {
    constants: Vec<Constant>,
    /// How each constant is written.
    nodes: Vec<&'v Node>,
}

pub struct Column<'v> {
    domain: Domain,
    pub constants: Vec<Constant>,
    /// How each constant is written. In a column of booleans, `true` and `false` follow without nodes.
    pub nodes: Vec<&'v Node>,
    /// Whether all the constants can be booleans, as `Yes` and `false` can.
    pub is_boolean: bool,
    /// The pieces of the domain that have a value, and so count. Null is the last.
    pub pieces: Vec<Piece>,
    /// For each piece of the domain and then for its end, how many of `pieces` come before.
    ranks: Vec<u32>,
    /// Each band or range of addresses, by the first of the `pieces` that it spans and the one after its last.
    pub bands: HashMap<[u32; 2], usize>,
}

pub struct Piece {
    /// Its number in the domain.
    number: u32,
    /// In a column of words, the constants that it equals.
    pub words: Vec<usize>,
    /// Whether it has a value only for some types, as one that equals both `Gold` and `gold` has for an enum.
    pub depends_on_type: bool,
    /// Whether it is null, or lies between two whole numbers in a column that has no fractions.
    pub is_rare: bool,
}

fn truth(value: bool) -> Constant {
    Constant::of_literal(&Literal::of_boolean(value).or_word(&value.to_string()))
}

/// The constant of a literal or a variant. `Tier::Gold` counts as `Gold`, and `i32::MAX` is none.
fn constant(operand: &Operand) -> Option<Constant> {
    let word = |text: &str| Some(Constant::of_literal(&cells::literal(&Node::Text(text.into()))?));
    match &operand.value.node {
        Node::Variant(path) => word(Some(path.last_name()).filter(|name| name.contains(char::is_lowercase))?),
        Node::Boolean(value) => Some(truth(*value)),
        _ => operand.literal.as_ref().map(Constant::of_literal),
    }
}

impl<'v> Gathered<'v> {
    /// What `cell` says of the value. `None` if it needs more than literals, or the order of an enum's variants.
    pub fn add(&mut self, cell: &'v Cell, folds_case: bool) -> Option<Clause> {
        let (clause, constants) = cell_clause(cell, self.constants.len(), folds_case, constant)?;
        let is_known =
            |constant: &Constant| !constant.is_ordered || constant.ends.is_some() && constant.family != KindId::Boolean;
        constants.iter().all(is_known).then_some(())?;
        self.constants.extend(constants);
        self.nodes.extend(cell.operands().map(|(operand, _)| &operand.value.node));
        Some(clause)
    }

    fn all(&self, test: impl Fn(&Constant) -> bool) -> bool {
        !self.constants.is_empty() && self.constants.iter().all(test)
    }

    pub fn finish(mut self) -> Column<'v> {
        let is_truth = |word: &Constant| word.kind == KindId::Boolean && word.is_parsed_by_json;
        let is_time = |word: &Constant| matches!(word.kind, KindId::Date | KindId::TimeOfDay | KindId::LocalDateTime);
        // Spreadsheets respell these whenever they save a file, and nobody keeps them as text.
        let is_no_text = self.all(is_truth) || self.all(is_time);
        if self.all(is_truth) {
            self.constants.extend([false, true].map(truth));
        }
        if self.all(|number| number.family == KindId::Decimal) && self.constants.iter().any(|band| band.band.is_some())
        {
            self.constants.iter_mut().for_each(|number| number.word = None);
        }
        let is_boolean = self.all(|word| word.kind == KindId::Boolean);
        let are_whole = self.all(|number| number.ends.iter().flatten().all(|end| end.part == 0));
        let Self { constants, nodes } = self;
        let domain = Domain::new(&constants, Bounds::default());
        let mut column =
            Column { domain, constants, nodes, is_boolean, pieces: Vec::new(), ranks: vec![0], bands: HashMap::new() };
        let mut words = column.words();
        for number in 0..=column.domain.null {
            let samples = column.domain.samples([number, number + 1]).list;
            let types = samples.iter().filter(|sample| !matches!(sample.shown, Shown::NaN));
            let types: Types = types.fold(0, |all, sample| all | sample.types);
            let words = words.get_mut(number as usize).map(std::mem::take).unwrap_or_default();
            let wanted = match words.first().map(|word| column.constants[*word].kind) {
                _ if is_no_text && !column.is_line() && !words.is_empty() => {
                    !(proof::TEXT | proof::JSON | proof::VARIANT)
                }
                None if is_boolean => proof::BOOLEAN | proof::NULL,
                Some(KindId::Text) | None => !0,
                // No enum has variants that are called `5` and `-5`.
                Some(_) => !proof::VARIANT,
            };
            if types & wanted != 0 {
                let depends_on_type = !is_no_text && words.len() > 1 && types & proof::TEXT == 0;
                let is_fraction = are_whole && types & proof::DECIMAL != 0 && types & proof::INTEGERS == 0;
                column.pieces.push(Piece {
                    number,
                    words,
                    depends_on_type,
                    is_rare: is_fraction || types == proof::NULL,
                });
            }
            column.ranks.push(column.pieces.len() as u32);
        }
        column.find_bands();
        column
    }
}

impl Column<'_> {
    pub fn is_line(&self) -> bool {
        self.domain.is_line()
    }

    /// For each piece of the domain, the constants that it equals, without repeats. A line has none.
    fn words(&self) -> Vec<Vec<usize>> {
        let (mut words, mut seen) = (vec![Vec::new(); self.domain.null as usize], HashSet::new());
        for (index, constant) in self.constants.iter().enumerate() {
            if !self.is_line() && seen.insert((constant.text(), constant.kind as u8, constant.folds_case)) {
                let equal = self.domain.set(&Clause::Equal(index)).unwrap_or_default();
                equal
                    .runs()
                    .iter()
                    .flat_map(|[start, end]| *start..*end)
                    .for_each(|piece| words[piece as usize].push(index));
            }
        }
        words
    }

    fn find_bands(&mut self) {
        for index in 0..self.constants.len() {
            if self.is_line()
                && (self.constants[index].band.is_some() || self.constants[index].is_network())
                && let Some([run]) = self.set(&Clause::Equal(index)).as_ref().map(Set::runs)
            {
                self.bands.entry(*run).or_insert(index);
            }
        }
    }

    /// The index of null among the `pieces`.
    pub fn null(&self) -> u32 {
        self.pieces.len() as u32 - 1
    }

    /// The `pieces` for which `clause` holds. `None` if one of its constants does not fit the others.
    pub fn set(&self, clause: &Clause) -> Option<Set> {
        let known = self.domain.set(clause)?;
        let mut set = Set::of(known.runs().iter().map(|run| run.map(|piece| self.ranks[piece as usize])).collect());
        if clause.of_null() == Some(true) {
            set.push(self.null());
        }
        Some(set)
    }

    /// The two ends of the `pieces` from `start` up to `end` on a line, each with whether it is included.
    pub fn ends(&self, [start, end]: [u32; 2]) -> [Option<(String, bool)>; 2] {
        self.domain.ends([self.pieces[start as usize].number, self.pieces[end as usize - 1].number + 1])
    }
}
