//! Reads a table file by making up the macro call that would include it.

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;
use rule_core::quoting::escape_controls;

use super::output::Errors;
use crate::diagnostic::Report;
use crate::input::{Hits, Host, Input, Macro, is_punct};
use crate::lower::{self, Decision, Form, Program, Table, print};
use crate::syntax::parse;

pub const HOST: Host = Host { is_command: true, ..Host::COMPILER };

/// A table file, and how to read it.
#[derive(Clone, Copy, Debug)]
pub struct Source<'s> {
    /// The file's path, from the working directory.
    pub path: &'s str,
    /// What follows the path in `include`, perhaps after options such as `#[empty = any]`.
    ///
    /// It can also be all that `decision!` is given, with any path.
    pub read: &'s str,
    /// Whether every row that holds counts, as under `#[collect]`.
    pub collects: bool,
}

/// A table that has been read.
pub struct Version {
    /// Its options and definitions. Its rows have been moved to `decision`, and the table out of that.
    pub program: Program,
    pub decision: Decision,
    pub table: Table,
    /// The options and the named values, as they print before the table.
    pub preamble: String,
}

impl Version {
    pub fn collects(&self) -> bool {
        self.program.options.hits == Some(Hits::Collect)
    }
}

impl Source<'_> {
    /// The input of the macro call, and whether its subject and type are made up.
    fn call(&self) -> Result<(TokenStream, bool), Errors> {
        let unbalanced = |_| vec!["the text of `--read` has a quote or a bracket that is not closed".into()];
        let trees = Vec::from_iter(self.read.parse::<TokenStream>().map_err(unbalanced)?);
        let is_option = |pair: &&[TokenTree]| matches!(pair, [hash, TokenTree::Group(_)] if is_punct(hash, '#'));
        let (options, rest) = trees.split_at(2 * trees.chunks(2).take_while(is_option).count());
        let is_include =
            |pair: &[TokenTree]| matches!(pair, [TokenTree::Ident(word), TokenTree::Literal(_)] if word == "include");
        let (before, after) =
            rest.windows(2).position(is_include).map_or((&[][..], rest), |at| (&rest[..at], &rest[at + 2..]));
        let has_header = before.first().is_some_and(|first| is_punct(first, '<') || is_punct(first, '-'));
        let header = (!has_header).then(|| quote!(<Subject> -> Option<Output>,));
        let (collect, path) = (self.collects.then(|| quote!(#[collect])), Literal::string(self.path));
        Ok((quote!(#collect #(#options)* #header #(#before)* include #path #(#after)*), !has_header))
    }

    fn errors(&self, report: &Report) -> Errors {
        let path = escape_controls(self.path);
        let named = |message: String| if message.contains(&*path) { message } else { format!("{path}: {message}") };
        report.messages().into_iter().map(named).collect()
    }

    /// The file's table, before its cells are parsed.
    pub(super) fn input(&self) -> Result<(Input, Report), Errors> {
        let ((call, is_made_up), mut report) = (self.call()?, Report::default());
        let mut input = Input::read(HOST, Macro::Decision, call, &mut report).ok_or_else(|| self.errors(&report))?;
        if input.sheet.is_none() {
            let path = escape_controls(self.path);
            return Err(vec![format!(
                "`{path}` holds no table; name a CSV file, a workbook, or a file with `|` round its cells"
            )]);
        }
        let file_collects =
            input.tokens.windows(3).any(|three| three[0].is("#") && three[1].is("[") && three[2].is("collect"));
        if is_made_up && (file_collects || input.header.options.hits == Some(Hits::Collect)) {
            input.header.output = Some(quote!(Vec<Option<Output>>));
        }
        Ok((input, report))
    }

    pub(super) fn parse(&self, (input, mut report): (Input, Report)) -> Result<Version, Errors> {
        let program = parse::parse(input, &mut report).and_then(|program| lower::lower(program, &mut report));
        let version = program.filter(|_| report.is_clean()).and_then(|mut program| {
            let printed = print::program(&program);
            let Form::Decision(mut decision) = std::mem::replace(&mut program.form, Form::Checks(Vec::new())) else {
                return None;
            };
            let table = decision.table.take()?;
            let preamble = printed.strip_suffix(&table.text)?.to_owned();
            Some(Version { program, decision: *decision, table, preamble })
        });
        version.ok_or_else(|| self.errors(&report))
    }
}
