//! Orders a policy's definitions, and finds the one that is its result.

use crate::diagnostic::{Report, listed};
use crate::input::{MAX_DEPTH, too_deep};
use crate::syntax::print::title;
use crate::syntax::tree::{Definition, Expr, Head, Node};

pub struct Order {
    /// The index of each definition, after those that it refers to.
    pub order: Vec<usize>,
    /// The number of references to each definition.
    pub uses: Vec<usize>,
    /// A reference to the definition that no other refers to: the result of a policy that writes none.
    pub last: Option<Expr>,
}

/// `outside` are the other expressions of the program, and `has_result` says whether they give its result.
///
/// A reference that closes a cycle is reported and made invalid. `None` if a limit is passed.
pub fn arrange(
    definitions: &mut [Definition],
    outside: &[&Expr],
    has_result: bool,
    report: &mut Report,
) -> Option<Order> {
    let count = definitions.len();
    let mut uses = vec![0; count];
    for expr in definitions.iter().map(|definition| &definition.value).chain(outside.iter().copied()) {
        expr.walk(&mut |inner| {
            if let Node::Reference { definition, .. } = inner.node {
                uses[definition] += 1;
            }
        });
    }
    let mut walk = Walk { definitions, depths: vec![None; count], open: Vec::new(), order: Vec::new(), report };
    (0..count).try_for_each(|index| walk.visit(index).map(drop))?;
    let order = walk.order;

    let mut unused: Vec<_> = definitions.iter().enumerate().filter(|(index, _)| uses[*index] == 0).collect();
    // A sentence is a likelier result than a value.
    unused.sort_by_key(|(_, definition)| matches!(definition.head, Head::Value(_)));
    // After another mistake, a definition may be unused only because its reference was not understood.
    if report.is_clean() {
        report_unused(&unused, has_result, report);
    }
    let last = unused
        .first()
        .map(|&(definition, found)| Node::Reference { definition, written: title(&found.head) }.at(found.place));
    Some(Order { order, uses, last })
}

fn report_unused(unused: &[(usize, &Definition)], has_result: bool, report: &mut Report) {
    let (values, sentences): (Vec<_>, Vec<_>) = (unused.iter().map(|(_, definition)| *definition))
        .partition(|definition| has_result || matches!(definition.head, Head::Value(_)));
    if let [_, second, ..] = sentences.as_slice() {
        let names = listed(sentences.iter().take(20).map(|sentence| title(&sentence.head)));
        let advice = "refer to all but one of them from another sentence";
        report.error(second.place, format!("a policy has one result, but no sentence refers to {names}; {advice}"));
    }
    for value in values.iter().skip(usize::from(!has_result && sentences.is_empty())) {
        report.error(value.place, format!("nothing refers to `{}`; use it or remove it", title(&value.head)));
    }
}

struct Walk<'w> {
    definitions: &'w mut [Definition],
    /// The longest chain of references from each definition that is done.
    depths: Vec<Option<usize>>,
    /// The definitions that lead to the present one.
    open: Vec<usize>,
    order: Vec<usize>,
    report: &'w mut Report,
}

impl Walk<'_> {
    fn visit(&mut self, index: usize) -> Option<usize> {
        if let Some(depth) = self.depths[index] {
            return Some(depth);
        }
        let mut targets = Vec::new();
        self.open.push(index);
        let mut value = std::mem::replace(&mut self.definitions[index].value.node, Node::Null)
            .at(self.definitions[index].value.place);
        self.cut_cycles(&mut value, &mut targets);
        self.definitions[index].value = value;
        let mut depth = 0;
        for target in targets {
            let below = if self.open.len() > MAX_DEPTH { MAX_DEPTH } else { self.visit(target)? };
            depth = depth.max(1 + below);
            if depth > MAX_DEPTH {
                return self.report.abort(self.definitions[index].place, too_deep());
            }
        }
        self.open.pop();
        self.order.push(index);
        self.depths[index] = Some(depth);
        Some(depth)
    }

    /// Collects the definitions that `expr` refers to, but for those that lead to it.
    fn cut_cycles(&mut self, expr: &mut Expr, targets: &mut Vec<usize>) {
        if let Node::Reference { definition, .. } = expr.node {
            let Some(start) = self.open.iter().position(|open| *open == definition) else {
                return targets.push(definition);
            };
            let cycle = self.open[start..].iter().chain([&definition]);
            let names: Vec<_> = cycle.map(|index| format!("`{}`", title(&self.definitions[*index].head))).collect();
            let message = format!("these refer to each other in a cycle: {}; remove one reference", names.join(" → "));
            expr.refuse(message, self.report);
        }
        expr.children_mut().into_iter().for_each(|child| self.cut_cycles(child, targets));
    }
}
