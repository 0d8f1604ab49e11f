//! From a checked program to calls into `rule-runtime`.
//!
//! Every operator is a method of the runtime's `Cx`, bounded by a trait that only the kinds that suit it implement.

pub(super) mod application;
mod arithmetic;
mod checks;
mod choice;
mod decision;
mod definition;
mod function;
mod guard;
mod items;
mod keys;
mod list;
pub(super) mod literal;
mod logic;
mod node_table;
mod operands;
mod operator;
pub(super) mod parts;
pub(super) mod path;
mod pattern;
mod proof;
pub(super) mod results;
pub(super) mod splice;
mod test;
pub(super) mod type_check;
mod typed;
mod user_call;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

#[cfg(feature = "sql")]
pub use decision::alike_results;
use keys::KeyTables;
use node_table::{NodeId, NodeTable};
use operands::{Anchor, Quoted};
pub use operator::{Site, checked};
use parts::{CALL_SIZE, chain};
use proc_macro2::{Ident, Span, TokenStream};
use results::Slots;
pub use results::struct_literal;
use rule_core::UNITS;
use rule_core::hash::text_key;
use rule_core::language::KindId;
use type_check::TypeCheck;

use crate::codegen::optimize::Inlining;
use crate::codegen::{Bound, optimize};
use crate::constraints::{Constraints, Given};
use crate::diagnostic::{Place, Report};
use crate::input::{Hits, MAX_SUBJECTS, Rust, Subject};
use crate::lower::size::{LARGEST_INLINE_OPERAND, LARGEST_PART, size};
use crate::lower::{Expr, Form, Id, Node, Program, Text, fingerprint, print};
use crate::prove::Findings;

pub(super) struct Emitter<'c> {
    pub(super) program: &'c Program,
    report: &'c Report,
    constraints: &'c Constraints,
    node_table: NodeTable,
    /// Items and statements that must come before the rule's code.
    prelude: TokenStream,
    /// The `static` of a large table. It stands outside the code, as the decision keeps the names of its rows.
    grid: Option<TokenStream>,
    /// The number of each guard, by what it checks.
    guards: HashMap<String, usize>,
    pub(super) results: Slots,
    key_tables: KeyTables,
    /// The paths that have been read early, and the code that gives the value of each.
    read_early: HashMap<Id, TokenStream>,
    /// Whether this code may run although evaluation never reaches it.
    is_ahead: bool,
    /// How many names [`Self::slot`] and [`Self::item_name`] have made.
    slots: usize,
    /// Each `where` or `for` that encloses the code being emitted.
    loops: Vec<items::Loop>,
    /// How many of `loops` run this code once for each item. Across the others, its value is memoized.
    repeats: usize,
    /// The node of each reference, with the index of its definition.
    references: Vec<(usize, usize)>,
    /// What each definition is called in a trace. It is cached, as a long definition is slow to print.
    titles: HashMap<usize, String>,
    /// How many nodes have been emitted, where one that is split off with its operands counts as a call.
    inline_nodes: usize,
    subjects_read: [bool; MAX_SUBJECTS],
    /// Set in the code that builds SQL, where the first subject is a row of the database and so has no value. It holds
    /// the parts that may turn out to read the row, through a filter or a computed value in braces.
    pub(super) in_sql: Option<&'c HashSet<Id>>,
    /// Whether this code runs only when a look-up could not be used, so that size counts more than speed.
    is_fallback: bool,
    /// The condition being emitted, if it may apply other checks whose failures its entry reports.
    nested: Option<Id>,
    /// The argument of the `sum` that is being emitted.
    summed: Option<Id>,
    inlining: Inlining,
    /// What the check that is being emitted matches with values that may be redacted.
    matched: checks::Matched,
}

pub fn local(name: &str, number: usize) -> Ident {
    Ident::new(&format!("{name}{number}"), Span::mixed_site())
}

/// The locals `name0`, `name1` and so on, with these `numbers`.
pub fn locals(name: &str, numbers: Range<usize>) -> Vec<Ident> {
    numbers.map(|number| local(name, number)).collect()
}

/// Statements that give spliced Rust the subjects under their names, from the one at `start` on.
pub fn bindings(subjects: &[Subject], start: usize) -> TokenStream {
    let names = subjects.iter().enumerate().skip(start).filter_map(|(index, subject)| {
        let (name, subject) = (subject.binding.as_ref()?, local("subject", index));
        Some(code!(let #name = #subject; let _ = #name;))
    });
    names.collect()
}

/// `reference`, once rustc has checked that rules can read what it refers to.
fn readable(place: Place, reference: &TokenStream) -> TokenStream {
    checked(Bound::Readable, place, &[code!(cx.pass(#reference))])
}

/// The rule, formula, checks or decision that runs `body`. `texts` are the constructor's other arguments.
pub fn frame(program: &Program, type_check: &TypeCheck, body: &TokenStream, texts: &TokenStream) -> TokenStream {
    let parameters = locals("subject", 0..MAX_SUBJECTS);
    let types = (0..MAX_SUBJECTS).map(|index| match program.subjects.get(index) {
        Some(subject) => subject.ty.clone(),
        None if index == 0 => code!(()),
        None => code!(__rule::Nobody),
    });
    let types = Vec::from_iter(types);
    let constructor = match (&program.form, &program.output) {
        (Form::Checks(_), _) => code!(checks::<#(#types),*>),
        (Form::Decision(_), output) => code!(decision::<#output, #(#types),*>),
        (_, Some(output)) => code!(formula::<#output, #(#types),*>),
        (_, None) => code!(rule::<#(#types),*>),
    };
    let type_check = type_check.value();
    let mut run = code!(|cx, #(#parameters),*| { #body });
    if Inlining::of(program) != Inlining::Optional {
        // Without the `let`, rustc would make it a pointer before the call.
        run = code!({ let run = #type_check.called_directly::<_, #(#types,)* _>(#[inline(always)] #run); run });
    }
    code!(#type_check.#constructor(#texts, #run))
}

/// A block in which `code` can name the runtime.
pub fn with_runtime_import(program: &Program, code: &TokenStream) -> TokenStream {
    let home = program.runtime.clone().unwrap_or_else(|| code!(::rule_runtime));
    code!({
        use #home::__private as __rule;
        #code
    })
}

/// The code of a program. `watch` is the statement that makes Cargo rebuild it when its file changes.
pub fn emit(
    program: &Program,
    constraints: &Constraints,
    findings: &Findings<'_>,
    watch: &TokenStream,
    report: &Report,
) -> TokenStream {
    // Each cell of a table has two constraints, so a second type check would repeat the error of the first.
    let is_table = matches!(&program.form, Form::Decision(decision) if decision.table.is_some());
    let type_check = TypeCheck::new(program, constraints, findings, !report.is_clean() && !is_table);
    type_check.before(Emitter::new(program, constraints, report).program(&type_check, watch))
}

impl<'c> Emitter<'c> {
    pub fn new(program: &'c Program, constraints: &'c Constraints, report: &'c Report) -> Self {
        Self {
            program,
            report,
            constraints,
            node_table: NodeTable::default(),
            prelude: TokenStream::new(),
            grid: None,
            guards: HashMap::new(),
            results: Slots::default(),
            key_tables: KeyTables::default(),
            read_early: HashMap::new(),
            slots: 0,
            inline_nodes: 0,
            is_ahead: false,
            loops: Vec::new(),
            repeats: 0,
            references: Vec::new(),
            titles: HashMap::new(),
            subjects_read: [false; MAX_SUBJECTS],
            in_sql: None,
            is_fallback: false,
            nested: None,
            summed: None,
            inlining: Inlining::of(program),
            matched: checks::Matched::default(),
        }
    }

    /// The value that evaluates the program, behind `type_check`.
    pub fn program(mut self, type_check: &TypeCheck, watch: &TokenStream) -> TokenStream {
        let program = self.program;
        let (start, run, result) = match &program.form {
            Form::Single { result, .. } => (None, code!(run), self.result(result)),
            Form::Checks(checks) => {
                (Some(code!(let findings = cx.findings();)), code!(run_checks), self.checks(checks))
            }
            Form::Decision(decision) => {
                let sink = (program.options.hits == Some(Hits::Collect)).then(|| code!(let sink = cx.sink();));
                (sink, code!(run_rows), self.decision(decision))
            }
        };
        let (statics, more) = match &program.form {
            Form::Single { .. } => (None, None),
            Form::Checks(_) => (None, Some(type_check::subject_shapes(program, self.constraints))),
            Form::Decision(decision) => (self.grid.take(), Some(decision::row_names(decision))),
        };
        let (more, fingerprint) = (more.into_iter(), fingerprint::of_program(program).0);
        let inner = application::inner_programs(program);
        // An error has a type that fits anywhere, so what is built on a mistake raises no second error.
        let (errors, (preamble, node_table)) = (self.report.compile_errors(), self.preamble(|_| true));
        let (text, fields) = (print::program(program), print::fields(program));
        let unit = local("unit", (text_key(&text) % UNITS) as usize);
        let body = code! {
            #watch #start
            cx.#unit().#run(#[inline(always)] |cx, store| {
                #(let mistake = #errors;)*
                #preamble
                #result
            })
        };
        let framed =
            frame(program, type_check, &body, &code!(#text, &[#(#fields),*], #node_table, #fingerprint #(, #more)*));
        match statics {
            Some(statics) => code!({ #statics #framed #inner }),
            None => code!(#framed #inner),
        }
    }

    /// The statements that must precede the code so far, with the `wanted` definitions, and the encoded node table.
    pub fn preamble(mut self, wanted: impl Fn(usize) -> bool) -> (TokenStream, String) {
        let definitions = self.definitions(wanted);
        let Self { program, constraints, node_table, prelude, subjects_read, key_tables, .. } = self;
        let keys = key_tables.declared();
        let subjects = program.subjects.iter().enumerate().filter(|(index, _)| subjects_read[*index]);
        let reads = subjects.map(|(index, subject)| {
            let [value, fields, parameter] = ["facts", "fields", "subject"].map(|name| local(name, index));
            let readable = match constraints.given.get(index) {
                Some(Given::Subject(_)) => code!(#parameter),
                _ => readable(subject.place, &code!(#parameter)),
            };
            code!(at subject.place.last => let (#value, #fields) = cx.subject(#readable);)
        });
        let statements = code! {
            #(#reads)*
            #keys
            #prelude
            #definitions
        };
        (statements, node_table.encode(&program.subjects))
    }

    /// A new local that is set to `initial` for each item of the first `loops` loops, or only once if `loops` is 0.
    fn slot(&mut self, loops: usize, initial: &TokenStream) -> Ident {
        let slot = local("slot", self.slots);
        self.slots += 1;
        let prelude = self.loops[..loops].last_mut().map_or(&mut self.prelude, |innermost| &mut innermost.prelude);
        prelude.extend(code!(let #slot = #initial;));
        slot
    }

    /// A new name for a struct or a trait in the prelude.
    fn item_name(&mut self, prefix: &str) -> Ident {
        self.slots += 1;
        Ident::new(&format!("{prefix}{}", self.slots - 1), Span::call_site())
    }

    fn values(&mut self, exprs: &[Expr]) -> Vec<TokenStream> {
        exprs.iter().map(|expr| self.value(expr)).collect()
    }

    /// Code whose type is a `Value` of the expression's kind.
    pub fn value(&mut self, expr: &Expr) -> TokenStream {
        if optimize::walks(expr) && self.is_invariant(expr) {
            return self.memoized(expr, |emitter| emitter.value(expr));
        }
        let before = self.inline_nodes;
        let code = self.value_in_place(expr);
        self.inline_nodes += 1;
        if let Node::Junction(..) = expr.node {
            // A junction splits itself.
            self.inline_nodes = self.inline_nodes.min(before + LARGEST_PART);
            code
        } else if self.inline_nodes - before > LARGEST_PART {
            self.inline_nodes = before + CALL_SIZE;
            self.part(&code)
        } else if size(expr) > LARGEST_INLINE_OPERAND {
            code!(cx.framed(#[inline(always)] |cx| #code))
        } else {
            code
        }
    }

    fn value_in_place(&mut self, expr: &Expr) -> TokenStream {
        match &expr.node {
            Node::Invalid(parts) | Node::Built(_, parts) => self.unfinished(parts),
            Node::Null => literal::null(KindId::Integer),
            Node::Boolean(truth) => code!(cx.boolean(#truth)),
            Node::Number(number) => literal::number(number.value),
            Node::Text(Text { text, .. }) => code!(cx.text(#text)),
            Node::Unquoted(_, parsed) => self.value(parsed),
            Node::Band(written, ends) => literal::band(written, ends),
            Node::Assertion(assertion) => self.condition(&assertion.condition),
            Node::Temporal { value, .. } => {
                let constant = literal::temporal(*value);
                code!(cx.read(&const { #constant }))
            }
            Node::List(items) => self.list(expr, items),
            Node::Variant(rust) if rust.is_unfinished() => code!(mistake),
            Node::Variant(Rust { tokens, .. }) => {
                let path = literal::variant(tokens);
                let variant = readable(expr.place, &code!(&#path));
                code!(cx.read(#variant))
            }
            Node::Splice(rust) => self.splice(expr, rust),
            Node::Applied(program, arguments) => self.applied(expr, program, arguments, None),
            Node::Position { level, .. } => {
                let position = local("position", *level);
                self.operation(expr, |_, node| code!(cx.path(#node, ::core::clone::Clone::clone(&#position))))
            }
            Node::Path(path) => self.path(expr, path, None),
            Node::Reference { definition, .. } => self.reference(*definition),
            Node::Junction(connective, parts) => self.junction(*connective, parts),
            Node::Optional(_, parts) => self.optional(expr, parts),
            Node::Not(inner) => self.not(inner),
            Node::If(parts) => self.conditional(expr, parts),
            Node::Fallback(parts) => self.fallback(expr, parts),
            Node::Arithmetic(first, rest) => self.arithmetic(expr, first, rest),
            Node::Negate(inner) => self.negate(expr, inner),
            Node::Scaled(count, unit, factor) => self.scaled(expr, count, *unit, factor),
            Node::Call(function, arguments) => self.call(expr, *function, arguments),
            Node::UserCall(function, arguments) => self.user_call(expr, function, arguments),
            Node::Test(test) => self.test(expr, test),
            Node::Quantified(quantifier, each) => self.quantified(expr, *quantifier, each),
            Node::Filter(each) => self.filter(expr, each),
            Node::Mapped(each) => self.mapped(expr, each),
        }
    }

    /// Code that lets rustc check the `parts` of an expression whose mistake has been reported.
    fn unfinished(&mut self, parts: &[Expr]) -> TokenStream {
        let parts = self.values(parts);
        code!({ #(let _ = #parts;)* mistake })
    }
}
