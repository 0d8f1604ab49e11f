//! A rule with everything that competes on it.

use workloads::RECORD_COUNT;
use workloads::portable::{Document, Translations};

use crate::contender::{Call, Contender, Role};

#[derive(Clone, Copy, PartialEq)]
pub enum Size {
    Small,
    Large,
}

type ForPeers = fn() -> (Translations, Vec<Document>);

pub struct Workload {
    pub name: String,
    pub size: Size,
    pub contenders: Vec<Contender>,
    pub for_peers: Option<ForPeers>,
}

impl Workload {
    /// Compares every contender with the hand-written code, record by record, and returns the share
    /// of records that pass.
    pub fn check_agreement(&mut self) -> Result<f64, String> {
        let reference = self.contenders.iter_mut().find(|c| c.role == Role::ByHand(Call::Inlined));
        let expected = answers(reference.ok_or("a workload needs hand-written code")?);
        for contender in &mut self.contenders {
            let actual = answers(contender);
            if let Some(index) = actual.iter().zip(&expected).position(|(a, b)| a != b) {
                return Err(format!(
                    "{}: on record {index}, {:?} says {} and the hand-written code says {}",
                    self.name, contender.role, actual[index], expected[index]
                ));
            }
        }
        let passing = expected.iter().filter(|&&passes| passes).count();
        Ok(passing as f64 / RECORD_COUNT as f64)
    }

    /// The time of the contender with this role, if one ran.
    pub fn time(&self, role: Role) -> Option<f64> {
        self.best(|candidate| candidate == role)
    }

    /// The least time among the contenders whose role is wanted.
    pub fn best(&self, wanted: impl Fn(Role) -> bool) -> Option<f64> {
        let wanted = self.contenders.iter().filter(|contender| wanted(contender.role));
        wanted.filter_map(|contender| contender.nanoseconds).reduce(f64::min)
    }
}

fn answers(contender: &mut Contender) -> Vec<bool> {
    let mut answers = vec![false; contender.evaluator.record_count()];
    contender.evaluator.pass(&mut answers);
    answers
}
