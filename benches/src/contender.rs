//! One way to evaluate a workload, with its records in the form that it wants.

use std::hint::black_box;
use std::rc::Rc;

/// Tracing a large rule takes milliseconds, so tracers get only this many of the records.
const TRACED_RECORDS: usize = 256;

/// How the timing loop reaches native code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Call {
    /// The compiler is free to inline it into the loop.
    Inlined,
    /// It stands behind one `#[inline(never)]` function.
    Outlined,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Rule(Call),
    ByHand(Call),
    /// A further hand-written method, by name.
    Alternative(&'static str),
    Peer(&'static str),
    Explain,
    PeerTrace,
}

pub struct Contender {
    pub role: Role,
    pub evaluator: Box<dyn Evaluator>,
    /// The time of one evaluation, once it is measured.
    pub nanoseconds: Option<f64>,
}

impl Contender {
    pub fn new<Record: 'static>(
        role: Role,
        records: &Rc<[Record]>,
        evaluate: impl FnMut(&Record) -> bool + 'static,
    ) -> Self {
        let count = match role {
            Role::Explain | Role::PeerTrace => TRACED_RECORDS,
            _ => records.len(),
        };
        let evaluator = Box::new(Loop { records: Rc::clone(records), count, evaluate });
        Self { role, evaluator, nanoseconds: None }
    }

    /// The same code under both kinds of [`Call`]. Rules and hand-written code both come through
    /// here, so neither is treated better.
    pub fn both_calls<Record: 'static>(
        role: fn(Call) -> Role,
        records: &Rc<[Record]>,
        evaluate: impl Fn(&Record) -> bool + Copy + 'static,
    ) -> [Self; 2] {
        [
            Self::new(role(Call::Inlined), records, evaluate),
            Self::new(role(Call::Outlined), records, move |record| outlined(evaluate, record)),
        ]
    }
}

#[inline(never)]
fn outlined<Record>(evaluate: impl Fn(&Record) -> bool, record: &Record) -> bool {
    evaluate(record)
}

/// Hides the record type. There is one dynamic call for a whole pass, none for an evaluation.
pub trait Evaluator {
    fn record_count(&self) -> usize;

    /// Evaluates every record in order, and overwrites the start of `answers`.
    fn pass(&mut self, answers: &mut [bool]);
}

struct Loop<Record, Evaluate> {
    records: Rc<[Record]>,
    count: usize,
    evaluate: Evaluate,
}

impl<Record, Evaluate: FnMut(&Record) -> bool> Evaluator for Loop<Record, Evaluate> {
    fn record_count(&self) -> usize {
        self.count
    }

    fn pass(&mut self, answers: &mut [bool]) {
        for (record, answer) in self.records[..self.count].iter().zip(answers) {
            *answer = (self.evaluate)(record);
            // A barrier that costs no instruction, against vectorising across evaluations.
            black_box(());
        }
    }
}
