//! Checked and compiled sets of rules.

use crate::depth::Depths;
use crate::followers::{self, Calls};
use crate::layout::Layout;
use crate::node::{Count, Language, Node, Repeat};
use crate::program::{Chain, Compiler, Followers, Op};
use crate::rule::{Clause, DefinitionError, Problem, Rule, Set, Takes};

/// Sets of rules that are ready to run. A macro is one set; each class that it uses is another.
pub struct Grammar<L: Language> {
    pub(crate) sets: Vec<Vec<CheckedRule<L>>>,
    pub(crate) ops: Vec<Op<L>>,
    /// What can follow each set, wherever a variable takes it.
    pub(crate) after_sets: Vec<Followers>,
}

/// Names one rule of a [`Grammar`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleId {
    /// The number of its set.
    pub set: usize,
    /// Its place in that set.
    pub index: usize,
}

pub(crate) struct CheckedRule<L: Language> {
    pub source: Rule<L>,
    pub layout: Layout,
    pub entry: usize,
    /// The first instruction of each `let` clause's pattern.
    pub let_entries: Vec<usize>,
    pub cursors: usize,
    /// The variables that stand for other rules' templates and are needed by the clauses, and
    /// those that are needed by the template.
    pub classes_in_clauses: Vec<usize>,
    pub classes_in_template: Vec<usize>,
}

impl<L: Language> Grammar<L> {
    /// Checks and compiles `sets`. [`Takes::Rules`] refers to them by their place.
    pub fn new(sets: Vec<Vec<Rule<L>>>) -> Result<Self, DefinitionError> {
        let sets = sets.into_iter().map(Set::from).collect();
        Self::from_sets(sets).map_err(|mut errors| errors.swap_remove(0))
    }

    /// As [`Grammar::new`], but gives the first mistake of every rule that has one.
    pub fn from_sets(sets: Vec<Set<L>>) -> Result<Self, Vec<DefinitionError>> {
        let (mut is_called, mut end_repetitions) = (vec![false; sets.len()], Vec::new());
        for set in &sets {
            end_repetitions.push(set.ends_repetition);
            for rule in &set.rules {
                for variable in &rule.variables {
                    match variable.takes {
                        Takes::Rules(set) if set < sets.len() => is_called[set] = true,
                        Takes::Rules(_) => {
                            return Err(vec![DefinitionError::new(
                                Problem::UnknownNumber,
                                rule.site,
                            )]);
                        }
                        Takes::Class(_) => {}
                    }
                }
            }
        }
        let mut grammar = Grammar { sets: Vec::new(), ops: Vec::new(), after_sets: Vec::new() };
        let mut errors = Vec::new();
        for Set { rules, .. } in sets {
            let (set, mut checked) = (grammar.sets.len(), Vec::new());
            for rule in rules {
                match compile(rule, set, !is_called[set], &end_repetitions, &mut grammar.ops) {
                    Ok(rule) => checked.push(rule),
                    Err(error) => errors.push(error),
                }
            }
            grammar.sets.push(checked);
        }
        if let Err(error) = grammar.refuse_left_recursion() {
            errors.push(error);
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        let calls = grammar.calls(end_repetitions);
        grammar.after_sets = followers::annotate(&mut grammar.ops, &calls);
        Ok(grammar)
    }

    /// How many sets of rules it has.
    pub fn set_count(&self) -> usize {
        self.sets.len()
    }

    /// How many rules a set has.
    pub fn rule_count(&self, set: usize) -> usize {
        self.sets[set].len()
    }

    /// A rule, as it was given.
    pub fn rule(&self, id: RuleId) -> &Rule<L> {
        &self.checked(id).source
    }

    /// How many repetitions a variable of a rule is matched under.
    pub fn depth(&self, id: RuleId, variable: usize) -> usize {
        self.checked(id).layout.path(variable).len()
    }

    pub(crate) fn checked(&self, id: RuleId) -> &CheckedRule<L> {
        &(*(*self.sets)[id.set])[id.index]
    }

    fn calls(&self, end_repetitions: Vec<bool>) -> Calls {
        let (mut entries, mut callers) = (Vec::new(), Vec::new());
        for rules in &self.sets {
            let mut own = Vec::new();
            for rule in rules {
                own.push(rule.entry);
            }
            entries.push(own);
            callers.push(Vec::new());
        }
        for at in 0..self.ops.len() {
            if let Op::Call { set, .. } = self.ops[at] {
                callers[set].push(at);
            }
        }
        Calls { entries, callers, end_repetitions }
    }

    fn refuse_left_recursion(&self) -> Result<(), DefinitionError> {
        let mut may_be_empty = vec![false; self.sets.len()];
        let mut first_calls;
        loop {
            first_calls = Vec::new();
            let mut found = may_be_empty.clone();
            for set in 0..self.sets.len() {
                let mut calls = Vec::new();
                for CheckedRule { source, .. } in &self.sets[set] {
                    found[set] |= scan_start(&source.pattern, source, &may_be_empty, &mut calls);
                }
                first_calls.push(calls);
            }
            if found == may_be_empty {
                break;
            }
            may_be_empty = found;
        }
        for set in 0..first_calls.len() {
            for &(first, site) in &first_calls[set] {
                let (mut seen, mut pending) = (vec![false; self.sets.len()], vec![first]);
                while let Some(next) = pending.pop() {
                    if next == set {
                        return Err(DefinitionError::new(Problem::LeftRecursion(set), site));
                    }
                    if !std::mem::replace(&mut seen[next], true) {
                        for call in &first_calls[next] {
                            pending.push(call.0);
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

/// Collects the sets that `nodes` can call before taking input, and says whether `nodes` can
/// match nothing.
fn scan_start<L: Language>(
    mut nodes: &[Node<L>],
    rule: &Rule<L>,
    may_be_empty: &[bool],
    calls: &mut Vec<(usize, crate::Site)>,
) -> bool {
    while let [node, rest @ ..] = nodes {
        // An empty chain absorbs the separator on one side of it, but not on both.
        if let Some((chain, after)) = Chain::starting(nodes) {
            for &repeat in &chain.repeats {
                if !chain.leads {
                    scan_round(repeat, rule, may_be_empty, calls);
                }
                if repeat.is_required() {
                    return false;
                }
            }
            if chain.leads && chain.trails {
                return false;
            }
            nodes = after;
            continue;
        }
        let passes = match node {
            Node::Leaf(_) | Node::List(..) | Node::Form(..) => false,
            Node::Repeat(repeat) => {
                scan_round(repeat, rule, may_be_empty, calls) || !repeat.is_required()
            }
            Node::Variable(mention) => match &rule.variables[mention.variable].takes {
                Takes::Class(class) => L::may_be_empty(class),
                Takes::Rules(set) => {
                    calls.push((*set, mention.site));
                    may_be_empty[*set]
                }
            },
        };
        if !passes {
            return false;
        }
        nodes = rest;
    }
    true
}

/// As `scan_start`, for one round of `repeat`.
fn scan_round<L: Language>(
    repeat: &Repeat<L>,
    rule: &Rule<L>,
    may_be_empty: &[bool],
    calls: &mut Vec<(usize, crate::Site)>,
) -> bool {
    if repeat.count != Count::AnyOrder {
        return scan_start(&repeat.body, rule, may_be_empty, calls);
    }
    for item in &repeat.body {
        scan_start(item.children(), rule, may_be_empty, calls);
    }
    false
}

fn compile<L: Language>(
    mut rule: Rule<L>,
    set: usize,
    ends_list: bool,
    end_repetitions: &[bool],
    ops: &mut Vec<Op<L>>,
) -> Result<CheckedRule<L>, DefinitionError> {
    let Rule { variables, pattern, clauses, template, site } = &mut rule;
    let mut layout = Layout { paths: vec![None; variables.len()], repetitions: Vec::new() };
    let mut depths = Depths::default();
    layout.add(pattern, variables, &mut Vec::new(), ends_list, *site)?;
    for clause in &*clauses {
        match clause {
            Clause::If { condition, .. } => {
                depths.read(std::slice::from_ref(condition), &layout, variables)?;
            }
            Clause::Let { pattern, template, site } => {
                depths.read(template, &layout, variables)?;
                layout.add(pattern, variables, &mut Vec::new(), true, *site)?;
            }
        }
    }
    let classes_in_clauses = depths.classes_mentioned(variables);
    depths.read(template.as_deref().unwrap_or_default(), &layout, variables)?;
    let classes_in_template = depths.classes_mentioned(variables);
    depths.settle(&mut layout);

    let mut compiler = Compiler {
        ops,
        variables,
        end_repetitions,
        layout: &layout,
        repetition: 0,
        required: Vec::new(),
    };
    let entry = compiler.pattern(pattern, Some(set));
    let mut let_entries = Vec::new();
    for clause in clauses {
        match clause {
            Clause::If { condition, .. } => depths.annotate(std::slice::from_mut(condition)),
            Clause::Let { pattern, template, .. } => {
                depths.annotate(template);
                let_entries.push(compiler.pattern(pattern, None));
            }
        }
    }
    depths.annotate(template.as_deref_mut().unwrap_or_default());
    Ok(CheckedRule {
        source: rule,
        layout,
        entry,
        let_entries,
        cursors: depths.cursors,
        classes_in_clauses,
        classes_in_template,
    })
}
