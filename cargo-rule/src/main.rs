//! `cargo rule`, the command for those who review rules. `rule-compiler` does its work.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Args, Parser};
use rule_compiler::review::{self, Errors, Review, Source};

const CHANGED: u8 = 1;
const FAILED: u8 = 2;

/// The words by which a message refers to a part of the macro call.
const PARTS_OF_A_CALL: [&str; 4] = ["after the path", "before the subject", "`with", "`#[functions("];

/// Reviews the tables that `decision!` reads: workbooks, CSV, Markdown and rule files.
#[derive(Parser)]
#[command(name = "cargo-rule", bin_name = "cargo rule", version)]
enum Command {
    /// Prints a table as the build reads it, in Markdown
    ///
    /// Without --read, a workbook that cannot be read as a table prints sheet by sheet. So this can be git's textconv.
    Show {
        /// The table file
        file: String,
        #[command(flatten)]
        reading: Reading,
    },
    /// Prints the inputs whose answer differs between two tables, in Markdown
    ///
    /// Rows that were only moved, split or merged are no change. It exits with 0 for no change, 1 for a change, and 2
    /// for an error.
    Diff {
        /// The table file before the change
        old: String,
        /// The table file after the change
        new: String,
        #[command(flatten)]
        reading: Reading,
        /// How to read OLD, if that differs from --read
        #[arg(long, value_name = "HOW", allow_hyphen_values = true)]
        read_old: Option<String>,
    },
}

#[derive(Args)]
struct Reading {
    /// What follows the path in `include`, as in 'sheet "2027" with { "Weight": grams, "Price": -> }'
    ///
    /// Options such as #[empty = any] can come first. For named values, give all that is inside `decision!`.
    #[arg(long, value_name = "HOW", allow_hyphen_values = true)]
    read: Option<String>,
    /// Count every row that holds, as #[collect] does
    #[arg(long)]
    collect: bool,
}

impl Reading {
    fn source<'s>(&'s self, path: &'s str) -> Source<'s> {
        Source { path, read: self.read.as_deref().unwrap_or_default(), collects: self.collect }
    }
}

fn run(command: &Command) -> Result<Review, Errors> {
    match command {
        Command::Show { file, reading } => review::show(reading.source(file)),
        Command::Diff { old, new, reading, read_old } => {
            let old = reading.source(old);
            review::diff(Source { read: read_old.as_deref().unwrap_or(old.read), ..old }, reading.source(new))
        }
    }
}

/// Writes `messages` to stderr. If that is closed, nobody is left to tell.
fn complain(level: &str, messages: &[String]) {
    let indent = format!("\n{}", " ".repeat(level.len() + 2));
    let mut text =
        String::from_iter(messages.iter().map(|message| format!("{level}: {}\n", message.replace('\n', &indent))));
    if PARTS_OF_A_CALL.iter().any(|part| text.contains(part)) {
        text +=
            "note: --read takes the options and what follows the path, as in --read '#[empty = any] sheet \"2027\"'\n";
    }
    let _ = io::stderr().write_all(text.as_bytes());
}

fn main() -> ExitCode {
    // Cargo passes on the name of the subcommand.
    let arguments = std::env::args_os().enumerate().filter(|(index, argument)| *index != 1 || argument != "rule");
    let printed =
        run(&Command::parse_from(arguments.map(|(_, argument)| argument))).and_then(|review| {
            match io::stdout().write_all(review.markdown.as_bytes()) {
                Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
                    Err(vec![format!("cannot write the output: {cause}")])
                }
                _ => Ok(review),
            }
        });
    match printed {
        Ok(review) => {
            complain("warning", &review.warnings);
            if review.has_changes { CHANGED.into() } else { ExitCode::SUCCESS }
        }
        Err(errors) => {
            complain("error", &errors);
            FAILED.into()
        }
    }
}
