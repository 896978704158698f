//! A report's claims in the order of their argument: the cases of a proof form a tree, in which each
//! says only what it adds. Every word still comes from a verdict.

use crate::check::report::Claim;
use crate::input::counted;
use crate::kernel::{Piece, Words};

/// One region of a case, and what the kernel found in it.
pub struct Ending<'a> {
    pub claim: &'a Claim,
    pub conclusion: Words,
    /// A case may have several regions. Its figure and its failures go with the first.
    pub is_first: bool,
}

/// The configurations that meet some conditions, and those of every branch above.
#[derive(Default)]
pub struct Branch<'a> {
    pub conditions: Vec<Words>,
    pub endings: Vec<Ending<'a>>,
    pub branches: Vec<Self>,
}

impl<'a> Branch<'a> {
    fn insert(&mut self, hypothesis: &[Words], ending: Ending<'a>) {
        let Some((first, rest)) = hypothesis.split_first() else {
            return self.endings.push(ending);
        };
        let known = (self.branches.iter()).position(|branch| branch.conditions[0] == *first);
        let place = known.unwrap_or_else(|| {
            self.branches.push(Self {
                conditions: vec![first.clone()],
                ..Self::default()
            });
            self.branches.len() - 1
        });
        self.branches[place].insert(rest, ending);
    }

    /// Joins each branch that does not fork with the one below it.
    fn joined(mut self) -> Self {
        while self.endings.is_empty() && self.branches.len() == 1 {
            let below = self.branches.remove(0);
            self.conditions.extend(below.conditions);
            (self.endings, self.branches) = (below.endings, below.branches);
        }
        self.branches = Vec::from_iter(self.branches.into_iter().map(Self::joined));
        self
    }

    /// Its cases and those below it, in order.
    pub fn cases(&self) -> Vec<&'a Claim> {
        let own = self.endings.iter().map(|ending| ending.claim);
        own.chain(self.branches.iter().flat_map(Self::cases))
            .collect()
    }
}

/// A claim with its parts.
pub struct Topic<'a> {
    pub claim: &'a Claim,
    pub cases: Branch<'a>,
    /// The parts that have no hypothesis, such as lemmas and a construction's rows.
    pub parts: Vec<&'a Claim>,
}

impl<'a> Topic<'a> {
    fn add(&mut self, part: &'a Claim) {
        let clauses = part.clauses();
        if clauses.iter().all(|clause| clause.hypothesis.is_empty()) {
            return self.parts.push(part);
        }
        for (place, clause) in clauses.into_iter().enumerate() {
            let ending = Ending {
                claim: part,
                conclusion: clause.conclusion,
                is_first: place == 0,
            };
            self.cases.insert(&clause.hypothesis, ending);
        }
    }
}

/// A part follows its whole in a report.
pub fn topics(claims: &[Claim]) -> Vec<Topic<'_>> {
    let mut topics: Vec<Topic> = Vec::new();
    for claim in claims {
        match topics.last_mut() {
            Some(topic)
                if is_part(claim) && !is_part(topic.claim) && topic.claim.location.is_none() =>
            {
                topic.add(claim)
            }
            _ => topics.push(Topic {
                claim,
                cases: Branch::default(),
                parts: Vec::new(),
            }),
        }
    }
    for topic in &mut topics {
        topic.cases = std::mem::take(&mut topic.cases).joined();
    }
    topics
}

/// A relation's id is its text, in which a slash divides.
fn is_part(claim: &Claim) -> bool {
    claim.location.is_none() && claim.id().contains('/')
}

/// As a paper would cite it: `lemma-2/case-4a` is Case 4a. A relation goes by its place.
pub fn title(claim: &Claim) -> String {
    if let Some(location) = &claim.location {
        return location.to_string();
    }
    let name = claim.id().rsplit('/').next().unwrap_or_default();
    match name.split_once('-') {
        Some((kind @ ("theorem" | "lemma" | "corollary" | "case" | "row"), label)) => {
            format!("{}{} {label}", kind[..1].to_uppercase(), &kind[1..])
        }
        _ => name.into(),
    }
}

/// Its title without the kind: Case 4a is 4a.
pub fn label(claim: &Claim) -> String {
    let title = title(claim);
    title
        .split_once(' ')
        .map_or(&*title, |(_, label)| label)
        .into()
}

/// "a, b, and c", from conditions that may hold commas themselves.
pub fn in_a_row(conditions: impl IntoIterator<Item = String>) -> String {
    let mut conditions = Vec::from_iter(conditions);
    match conditions.pop() {
        Some(last) if conditions.is_empty() => last,
        Some(last) => format!("{}, and {last}", conditions.join(", ")),
        None => String::new(),
    }
}

/// The signs of a path's legs, as a proof file has them and as they are shown.
pub const LEGS: [(&str, &str); 5] = [
    ("--", "—"),
    ("~>", "⇝"),
    ("<~", "⇜"),
    ("=>", "⇒"),
    ("<=", "⇐"),
];

/// One sentence on all the claims.
pub fn tally<'a>(claims: impl IntoIterator<Item = &'a Claim>) -> String {
    let claims = Vec::from_iter(claims);
    let count = |word| claims.iter().filter(|claim| claim.word() == word).count();
    let (all, undecided, noted) = (claims.len(), count("UNDECIDED"), count("note"));
    let failed = claims.iter().filter(|claim| !claim.holds()).count() - undecided;
    // Only the kernel's verdicts hold. Relations are true.
    let good = match (count("holds") == all, count("true") == all) {
        (true, _) => ["holds", "hold"],
        (_, true) => ["is true", "are true"],
        _ => ["passes", "pass"],
    };
    let counted =
        |count: usize, [one, many]: [&str; 2]| (count > 0).then(|| counted(count, one, many));
    let parts = [
        counted(failed, ["fails", "fail"]),
        counted(undecided, ["is undecided", "are undecided"]),
        counted(noted, ["passes only with a note", "pass only with a note"]),
    ];
    match (all, in_a_row(parts.into_iter().flatten()).as_str()) {
        (0, _) => "There is no claim to check.".into(),
        (1, "") => format!("The claim {}.", good[0]),
        (_, "") => format!("All {all} claims {}.", good[1]),
        (1, bad) => format!("The claim{}.", bad.trim_start_matches('1')),
        (_, bad) => format!("Of {all} claims, {bad}."),
    }
}

/// A space at which no line breaks.
pub const TIE: &str = "\u{a0}";

/// `2*sqrt(5)` is 2√5, which `eval` reads too.
fn with_root_signs(number: &str) -> String {
    let mut parts = number.split("sqrt(");
    let mut text = String::from_iter(parts.next());
    for part in parts {
        text.truncate(text.trim_end_matches('*').len());
        let after = part.trim_start_matches(|c: char| c.is_ascii_digit());
        text += &match after
            .strip_prefix(')')
            .filter(|rest| !rest.starts_with('*'))
        {
            Some(rest) => format!("√{}{rest}", &part[..part.len() - after.len()]),
            None => format!("√({part}"),
        };
    }
    text
}

/// Words as plain text for a person. No line breaks inside a formula.
pub fn spoken(words: &Words) -> String {
    let leg = |part| {
        LEGS.iter()
            .find(|leg| leg.0 == part)
            .map_or(part, |leg| leg.1)
    };
    let pieces = words.pieces().into_iter().map(|piece| match piece {
        Piece::Prose(text) => text.into(),
        Piece::Formula(text) => Vec::from_iter(text.split(' ').map(leg)).join(TIE),
        Piece::Number(text) => with_root_signs(text),
    });
    pieces.collect()
}

#[cfg(test)]
mod tests {
    use super::with_root_signs;
    use crate::exact::Enclose;
    use crate::read::expr::{Names, value};

    #[test]
    fn a_number_with_root_signs_reads_back() {
        for (number, expected) in [
            ("(11*sqrt(5)-17)/2", "(11√5-17)/2"),
            ("sqrt(50+22*sqrt(5))", "√(50+22√5)"),
            ("sqrt(3)*cos(pi/9)/2", "√(3)*cos(pi/9)/2"),
            ("1+3*sqrt(2)/2", "1+3√2/2"),
        ] {
            assert_eq!(with_root_signs(number), expected);
            let [before, after] =
                [number, expected].map(|text| value(text, &Names::new()).unwrap().decimal(30));
            assert_eq!(before, after);
        }
    }
}
