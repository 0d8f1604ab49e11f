//! Writes the input cells of a diff.

use std::collections::BTreeSet;

use rule_core::grid::Band;
use rule_core::language::{KindId, Relation};
use rule_core::quoting::quoted;

use super::column::{Column, Piece};
use crate::input::normalized;
use crate::lower::cells::condition;
use crate::prove::values::Set;
use crate::syntax::cells::plain_number;
use crate::syntax::parse::needs_no_quotes;
use crate::syntax::print::{Level, Style};
use crate::syntax::tree::{Cell, Connective, Expr, Marking, Name, Node, Path, Root, Step, Test};

/// `text` in quotes, with escapes for what a file's cell would not keep.
pub fn in_quotes(text: &str) -> String {
    let escaped = |c: char| if c.is_ascii() { c.to_string() } else { c.escape_unicode().to_string() };
    if normalized(text) == text { quoted(text) } else { quoted(text).chars().map(escaped).collect() }
}

/// The constant at `index`, as a cell has it alone or in a list.
fn word(column: &Column<'_>, index: usize) -> String {
    let is_text = column.constants[index].kind == KindId::Text;
    match column.nodes.get(index) {
        Some(Node::Text(text)) if needs_no_quotes(text) || !is_text && !text.contains([',', ' ']) => text.clone(),
        Some(Node::Text(text)) => in_quotes(text),
        Some(Node::Unquoted(written, _)) => written.clone(),
        Some(Node::Variant(path)) => path.written.clone(),
        _ => column.constants[index].text().to_owned(),
    }
}

/// The constant at `index`, as it stands after an operator. A word without quotes would be a field there.
fn operand(column: &Column<'_>, index: usize) -> String {
    match column.nodes.get(index) {
        Some(Node::Text(text)) => in_quotes(text),
        Some(Node::Unquoted(written, parsed)) => match parsed.node {
            Node::Boolean(truth) if column.is_boolean => truth.to_string(),
            Node::Boolean(_) | Node::Band(..) => in_quotes(written),
            _ => written.clone(),
        },
        _ => word(column, index),
    }
}

/// The cell that holds for just these pieces of `column`.
pub fn of_set(column: &Column<'_>, set: &Set) -> String {
    let (null, has_null) = (column.null(), set.contains(column.null()));
    let known = Set::of(set.runs().iter().map(|run| run.map(|piece| piece.min(null))).collect());
    let others = known.complement(null);
    let mut parts = Vec::from_iter(has_null.then(|| "null".to_owned()));
    if others.is_empty() {
        return if has_null { "-" } else { "!= null" }.into();
    } else if column.is_line() {
        parts.extend(known.runs().iter().map(|run| range(column, *run)));
        return parts.join(", ");
    }
    let names_all = members(column, &known).all(|piece| !piece.words.is_empty());
    let plain = |set| members(column, set).filter(|piece| !piece.depends_on_type).flat_map(|piece| piece.words.first());
    let listed = BTreeSet::from_iter(plain(if names_all { &known } else { &others }).copied());
    // A piece that equals several words needs a part of its own, unless the words that are listed take it in.
    for piece in members(column, &known).filter(|piece| piece.depends_on_type) {
        if piece.words.iter().any(|word| listed.contains(word)) != names_all {
            parts.push(
                Vec::from_iter(piece.words.iter().map(|word| format!("= {}", operand(column, *word)))).join(" and "),
            );
        }
    }
    let words = listed.iter().map(|index| word(column, *index));
    if names_all {
        parts.splice(..0, words);
    } else if listed.is_empty() {
        return if has_null { "-" } else { "!= null" }.into();
    } else if parts.is_empty() {
        return format!("not({})", Vec::from_iter(words).join(", "));
    } else {
        parts.push(Vec::from_iter(listed.iter().map(|index| format!("!= {}", operand(column, *index)))).join(" and "));
    }
    parts.join(", ")
}

pub fn members<'c>(column: &'c Column<'_>, set: &'c Set) -> impl Iterator<Item = &'c Piece> {
    set.runs().iter().flat_map(|[start, end]| &column.pieces[*start as usize..*end as usize])
}

/// One run of a line: a band as a table has it, a value, a comparison or a range.
fn range(column: &Column<'_>, run: [u32; 2]) -> String {
    if let Some(band) = column.bands.get(&run) {
        return word(column, *band);
    }
    // A cell reads a time without quotes.
    let bare =
        |value: String| if value.contains(':') && !value.starts_with("\":") { value.replace('"', "") } else { value };
    match column.ends(run).map(|end| end.map(|(value, is_included)| (bare(value), is_included))) {
        [Some((low, _)), Some((high, _))] if low == high && low.contains('(') => format!("= {low}"),
        [Some((low, _)), Some((high, _))] if low == high => low,
        [Some((low, has_low)), Some((high, has_high))] => {
            format!("{}{low}..{high}{}", if has_low { '[' } else { '(' }, if has_high { ']' } else { ')' })
        }
        [Some((low, has_low)), None] => format!("{} {low}", if has_low { ">=" } else { ">" }),
        [None, Some((high, has_high))] => format!("{} {high}", if has_high { "<=" } else { "<" }),
        [None, None] => "!= null".into(),
    }
}

/// The condition of `it` that is true if `cell` does not hold, and the one that is true if it does.
pub fn conditions(cell: &Cell) -> [String; 2] {
    let condition = as_condition(cell);
    // A missing value can leave a cell unknown, and its row is then passed over too.
    [format!("not ({} ?? false)", Style::Source.at(Level::Atom, &condition)), Style::Source.at(Level::Not, &condition)]
}

/// The condition of `it` that `cell` stands for, without what only a cell can spell.
fn as_condition(cell: &Cell) -> Expr {
    let name = Step::Field(Name { text: "it".into(), place: cell.place });
    let it = Node::Path(Path::new(Root::Name(Marking::Bare), vec![name])).at(cell.place);
    let mut whole = condition(cell, &it);
    whole.walk_up_mut(&mut |expr| match &mut expr.node {
        Node::Unquoted(_, parsed) => expr.node = parsed.node.clone(),
        Node::Test(Test { operands, .. }) => {
            if let [value, Expr { node: Node::Band(_, ends), .. }] = &operands[..] {
                expr.node = in_band(value, ends);
            }
        }
        _ => {}
    });
    whole
}

fn in_band(value: &Expr, ends: &Band) -> Node {
    let tests = ends.iter().zip([false, true]).filter_map(|(end, is_upper)| {
        let (end, is_included) = (*end)?;
        let operands = vec![value.clone(), Node::Number(plain_number(end)).at(value.place)];
        Some(Node::Test(Test::new(Relation::of_end(is_upper, is_included), operands)).at(value.place))
    });
    Node::Junction(Connective::And, tests.collect())
}
