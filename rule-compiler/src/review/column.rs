//! One input of the two tables that are compared, cut into the pieces that their cells tell apart.

use std::collections::{HashMap, HashSet};

use rule_core::language::KindId;
use rule_core::proof::{self, Types};

use crate::prove::comparisons::cell_clause;
use crate::prove::values::{Bounds, Clause, Constant, Domain, Set, Shown};
use crate::syntax::cells;
use crate::syntax::tree::{Cell, Literal, Node, Operand};

/// The types that read a cell as it is spelt.
const WORDS: Types = proof::TEXT | proof::JSON | proof::VARIANT;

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
        let are_truths = self.all(|word| word.kind == KindId::Boolean && word.is_parsed_by_json);
        let are_times = self.all(|word| matches!(word.kind, KindId::Date | KindId::TimeOfDay | KindId::LocalDateTime));
        if are_truths {
            self.constants.extend([false, true].map(truth));
        }
        let has_band = self.constants.iter().any(|constant| constant.band.is_some());
        if has_band && self.all(|number| number.family == KindId::Decimal) {
            // Without their readings as words, they make a line.
            self.constants.iter_mut().for_each(|number| number.word = None);
        }
        let is_boolean = self.all(|word| word.kind == KindId::Boolean);
        let domain = Domain::new(&self.constants, Bounds::default());
        // Spreadsheets respell booleans and times whenever they save a file, and nobody keeps those as text.
        let types = if (are_truths || are_times) && domain.readings & !WORDS != 0 { !WORDS } else { !0 };
        let (constants, nodes, pieces, ranks, bands) =
            (self.constants, self.nodes, Vec::new(), vec![0], HashMap::new());
        let mut column = Column { domain, constants, nodes, is_boolean, pieces, ranks, bands };
        column.find_pieces(types);
        column.find_bands();
        column
    }
}

impl Column<'_> {
    /// Keeps the pieces of the domain in which one of the `possible` types has a value other than NaN.
    fn find_pieces(&mut self, possible: Types) {
        let are_whole = self.constants.iter().flat_map(|number| number.ends).flatten().all(|end| end.part == 0);
        let mut words = self.words().into_iter();
        for number in 0..=self.domain.null {
            let (samples, words) = (self.domain.samples([number, number + 1]).list, words.next().unwrap_or_default());
            let samples = samples.iter().filter(|sample| !matches!(sample.shown, Shown::NaN));
            let mut types = samples.fold(0, |all, sample| all | sample.types) & possible;
            // No enum has one variant for both `5` and `-5`.
            if words.iter().any(|word| self.constants[*word].kind != KindId::Text) {
                types &= !proof::VARIANT;
            }
            let depends_on_type = words.len() > 1 && possible & !types & proof::TEXT != 0;
            let is_fraction = types & (proof::DECIMAL | proof::INTEGERS) == proof::DECIMAL && types & proof::TEXT == 0;
            let is_rare = types == proof::NULL || are_whole && is_fraction;
            self.pieces.extend((types != 0).then_some(Piece { number, words, depends_on_type, is_rare }));
            self.ranks.push(self.pieces.len() as u32);
        }
    }

    pub fn is_line(&self) -> bool {
        self.domain.is_line()
    }

    /// For each piece of the domain, the constants that it equals, without repeats. A line has none.
    fn words(&self) -> Vec<Vec<usize>> {
        let (mut words, mut seen) = (vec![Vec::new(); self.domain.null as usize], HashSet::new());
        for (index, constant) in self.constants.iter().enumerate() {
            if !self.is_line() && seen.insert((constant.text(), constant.kind as u8, constant.folds_case)) {
                let equal = self.domain.set(&Clause::Equal(index)).unwrap_or_default();
                for piece in equal.runs().iter().flat_map(|[start, end]| *start..*end) {
                    words[piece as usize].push(index);
                }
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
