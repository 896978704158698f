//! What Coq needs to compute with 2cos(π/n). proofs/coq/Cosine.v checks it.

use super::syntax::{column, list};
use crate::exact::{Enclose, Integer, Interval, Qcos, cofactor, modulus};
use std::collections::BTreeSet;

/// Coq tries them in turn. A sign that the last one leaves open makes the build fail.
const PRECISIONS: [u64; 3] = [40, 256, 2048];

/// It holds the generator strictly, even where that is rational.
fn interval(order: usize, bits: u64) -> String {
    let one = Integer::from(1);
    let Interval { lo, hi, .. } = (Qcos::cos(1, order) * Qcos::from(2)).enclose(bits);
    format!("Interval {} {} {}", lo - &one, hi + &one, one << bits)
}

fn definition(n: usize) -> String {
    let intervals = column(&PRECISIONS.map(|bits| interval(n, bits)));
    let arguments = format!("{} {} intervals_{n}", list(modulus(n)), list(cofactor(n)));
    format!(
        "\nDefinition order_{n} : order := Build_order {n} eq_refl.\n\
         Definition intervals_{n} := {intervals}.\n\
         Lemma checked_{n} : @check_field order_{n} {arguments} = true.\n\
         Proof. by_computation. Qed.\n\
         Definition field_{n} := Build_field order_{n} {arguments} checked_{n}.\n"
    )
}

pub fn definitions(orders: &BTreeSet<usize>) -> String {
    let heading = "(** The number fields of the data. Written by theta5. *)\n\
                   From Theta5 Require Import Number.\n\
                   Local Open Scope bigZ_scope.\nLocal Open Scope list_scope.\n";
    heading.to_owned() + &String::from_iter(orders.iter().map(|&order| definition(order)))
}
