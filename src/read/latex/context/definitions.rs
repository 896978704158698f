//! The values that the prose gives to the names in a claim: "Let $c = 1 + \sqrt6$", or "for $k = 7$".

use super::bindings::{Bindings, Definition, Standing};
use super::{Claim, Clause, Trust};
use crate::read::expr::Relation;
use crate::read::expr::syntax::Expression;
use crate::read::latex::hints::is_literal;
use crate::read::latex::tokens::Token;

/// A definition may rest on others to this depth.
const MOST_DEPTH: usize = 3;
/// In a definition with those that it rests on, and in a side that uses it.
pub const MOST_NODES: usize = 300;
const MODULAR: &str = "mod bmod pmod modulo";

/// What the prose contributes to one claim.
pub struct Given<'a> {
    pub bindings: &'a Bindings<'a>,
    pub claim: &'a Claim<'a>,
    /// Each with the values of the names in it.
    pub values: Vec<(String, Expression)>,
    /// Each definition or range that is used, as it is written, with its sign.
    pub shown: Vec<(String, &'a Token)>,
    pub trust: Trust,
}

impl<'a> Given<'a> {
    /// With nothing in it yet.
    pub fn new(bindings: &'a Bindings<'a>, claim: &'a Claim<'a>) -> Self {
        Self {
            bindings,
            claim,
            values: Vec::new(),
            shown: Vec::new(),
            trust: Trust::Firm,
        }
    }

    /// That of the claim.
    pub fn clause(&self) -> &'a Clause<'a> {
        &self.bindings.source.clauses[self.claim.clause]
    }

    pub fn weaken(&mut self, trust: Trust) {
        self.trust = self.trust.clone().and(trust);
    }

    /// Why the claim may not be about the value that a name has.
    fn doubt_of_use(&self, name: &str, definition: &Definition) -> Option<&'static str> {
        let Claim {
            sides, relation, ..
        } = self.claim;
        let clauses = &self.bindings.source.clauses;
        let clause = self.clause();
        let is_alone = sides.iter().any(|side| side.name() == Some(name));
        let mut uses = (sides.iter().flat_map(|side| &side.reading)).flat_map(|own| &own.uses);
        let is_capital = name.starts_with(char::is_uppercase);
        let is_near = clause.place.paragraph <= clauses[definition.clause].place.paragraph + 1;
        let states_decimal = self.claim.has_decimal();
        let is_example = definition.value.tree().is_some_and(is_literal);
        let is_lasting = matches!(definition.standing, Standing::Lasting);

        if is_alone
            && (*relation == Relation::Equal || clause.role.binds() || is_example || !is_lasting)
        {
            Some("this may give it another")
        } else if *relation == Relation::RoundsTo {
            // It can be about nothing but a value.
            None
        } else if !states_decimal
            && uses.any(|own| {
                own.name == name && (own.is_applied || (is_capital && own.is_before_letter))
            })
        {
            Some("here it may be a function or a point")
        } else if clause.role.binds()
            || sides.iter().any(|side| {
                side.name().is_some_and(|own| own != name) && *relation == Relation::Equal
            })
        {
            Some("this may be a condition or a definition")
        } else if is_example && !(clause.role.affirms() && (states_decimal || is_near)) {
            Some("this may be about any value")
        } else {
            None
        }
    }

    /// How far a verdict can be trusted that gives a name this value.
    fn trust(&self, name: &str, definition: &Definition) -> Trust {
        let clause = &self.bindings.source.clauses[definition.clause];
        let (line, written) = (clause.token().line, clause.spelling(name));
        let because = |why: &str| format!("line {line} gives `{written}` a value, but {why}");
        let mut inner = definition
            .value
            .tree()
            .into_iter()
            .flat_map(Expression::names);
        if let Standing::Doubtful(why) = &definition.standing {
            return Trust::IfFitting(because(why));
        }
        if let Some(why) = self.doubt_of_use(name, definition) {
            return Trust::IfFitting(because(why));
        }
        if inner.any(|own| self.has_changed(own, definition)) {
            return Trust::IfFitting(because("a name in that has changed since"));
        }
        match (&definition.standing, self.claim.relation) {
            _ if self.claim.sentence.has_word(MODULAR) => {
                Trust::IfTrue(because("this may be a congruence"))
            }
            (Standing::Lasting, _) | (_, Relation::RoundsTo) => Trust::Firm,
            (_, Relation::Equal) => Trust::IfTrue(because("this may be another example")),
            _ => Trust::IfFitting(because("this may be another example")),
        }
    }

    /// Whether a name inside a definition has got its value since, and not for the claim's own sentence.
    fn has_changed(&self, inner: &str, outer: &Definition) -> bool {
        let sentence = |at: usize| self.bindings.source.clauses[at].place.sentence;
        let now = self.bindings.definition(inner, self.claim.clause);
        now.is_some_and(|Definition { clause, .. }| {
            sentence(clause) > sentence(outer.clause)
                && sentence(clause) != sentence(self.claim.clause)
        })
    }

    /// Finds the value of a name, unless it has none or is known already.
    fn look_up(&mut self, name: &str, depth: usize) {
        let definition = self.bindings.definition(name, self.claim.clause);
        let is_known = self.values.iter().any(|(own, _)| own == name);
        let Some(definition) = definition.filter(|_| depth < MOST_DEPTH && !is_known) else {
            return;
        };
        // A definition that is only repeated says nothing to check.
        let is_repeated = (self.claim.sides.iter()).any(|side| side.text == definition.value.text)
            && (self.claim.sides.iter()).any(|side| side.name() == Some(name));
        let Some(tree) = definition.value.tree().filter(|_| !is_repeated) else {
            return;
        };
        let value = self.resolved_to(tree, depth + 1);
        if value.nodes().count() > MOST_NODES {
            return;
        }

        self.weaken(self.trust(name, &definition));
        let clause = &self.bindings.source.clauses[definition.clause];
        let shown = format!("{} = {}", clause.spelling(name), definition.value.text);
        self.shown.push((shown, clause.token()));
        self.values.push((name.into(), value));
    }

    fn resolved_to(&mut self, tree: &Expression, depth: usize) -> Expression {
        let scope = self.clause().scope;
        let mut unknowns = Vec::from_iter(scope.unknowns(tree).filter(|name| !scope.knows(name)));
        unknowns.sort_unstable();
        unknowns.dedup();
        for name in unknowns {
            self.look_up(name, depth);
        }
        let mut tree = tree.clone();
        tree.substitute(|name| Some(&self.values.iter().find(|(own, _)| own == name)?.1));
        tree
    }

    /// A tree with the prose's value in place of each name that has one.
    pub fn resolved(&mut self, tree: &Expression) -> Expression {
        self.resolved_to(tree, 0)
    }
}
