//! The kernel behind `Model::narrow`, for a function that is one straight line.
//!
//! For each result in turn it computes the nodes of that result's expression, and has the runtime
//! go backward through them from the result 0. The next result starts from the narrowed variables.

use super::backward::Backward;
use super::code::{Code, int};
use super::form::Column;
use super::kernel::{self, Derived};
use super::request::{Project, Request};
use super::table::{self, Step};
use crate::ir::derivatives::{Differentiable, Duty, Leaf, Narrowing, Purpose};
use crate::ir::operation::{Constant, Measure, Operation, Operator};
use crate::ir::{
    Access, Compute, Destination, Element, Function, Kind, Operand, Parameter, Passing, Statement,
    Tables, ValueId, VariableId,
};
use interval_runtime::expansion::narrowing::{self, Rule};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

/// The most nodes that all expressions may have together, which bounds code and stack.
const MOST_WORK: usize = 2000;

enum Node {
    Variable {
        column: usize,
    },
    /// It depends on no variable.
    Given(Operand),
    Operation {
        compute: Compute,
        operands: Vec<usize>,
    },
}

/// A variable or an element with a literal index.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cell {
    variable: VariableId,
    index: Option<i64>,
}

/// The function as expressions.
#[derive(Default)]
struct Graph {
    nodes: Vec<Node>,
    node_of: HashMap<ValueId, usize>,
    /// The statements that depend on no variable.
    given: Vec<Statement>,
    first_column: HashMap<VariableId, usize>,
    results: HashSet<VariableId>,
    held: BTreeMap<Cell, Operand>,
    copies: HashMap<ValueId, Operand>,
    returned: Option<Operand>,
}

/// The steps are still to become the kernel's body.
pub fn derive(
    entry: &Differentiable,
    position: usize,
    project: &mut Project<'_>,
    tables: &mut Tables,
) -> Option<(Derived, Vec<Step>, Narrowing)> {
    let source = &project.functions[entry.function];
    let is_alone = entry.parameters(source, Duty::Variable).count() == 1;
    if entry.lack_of_model(source).is_some()
        || source.takes_or_gives_arrays()
        || (entry.slices(source, Duty::Variable) > 0 && !is_alone)
    {
        return None;
    }
    let values = kernel::derive(&Request::plain(entry.function, Purpose::Values), project, tables);
    let mut function = values.function;
    let mut graph = Graph::of(&mut function, entry, tables)?;
    let roots = graph.roots(function.returns_interval());
    let cones: Vec<_> = roots.iter().map(|&root| graph.cone(root)).collect();
    if cones.is_empty()
        || cones.iter().map(BTreeSet::len).sum::<usize>().max(graph.nodes.len()) > MOST_WORK
    {
        return None;
    }

    let mut code = Code::new(tables, source.name.span());
    let (name, kind) = (code.fresh_name(), Kind::Interval);
    let parameter = Parameter { name, kind, shape: None, constant: false, passing: Passing::Slice };
    let nodes = code.parameter(&parameter);
    graph.given.drain(..).for_each(|statement| code.push(statement));
    let (mut computed, mut steps) = (HashSet::new(), Vec::new());
    for (root, cone) in roots.into_iter().zip(&cones) {
        graph.forward(cone, &nodes, &mut computed, &mut code);
        steps.extend(table::steps(code.finish().statements));
        steps.push(Step::Backward(graph.backward(root, cone, &nodes)));
    }
    let own = function.parameters.into_iter().zip(function.variables);
    let own = own.filter(|(parameter, _)| !parameter.is_interval_result());
    (function.parameters, function.variables) = own.chain([(parameter, nodes.variable)]).unzip();
    function.result = None;

    let leaf = |(node, kind): (usize, &Node)| match *kind {
        Node::Variable { column } => Some(Leaf { column, node }),
        _ => None,
    };
    let leaves = graph.nodes.iter().enumerate().filter_map(leaf).collect();
    let narrowing = Narrowing { kernel: position, nodes: graph.nodes.len(), leaves };
    Some((Derived { function, purpose: Purpose::Narrowing, ..values }, steps, narrowing))
}

impl Graph {
    /// Takes the function's body.
    fn of(function: &mut Function, entry: &Differentiable, tables: &Tables) -> Option<Self> {
        let mut graph = Self::default();
        for (&variable, duty) in function.variables.iter().zip(&entry.duties) {
            match duty {
                Duty::Variable => {
                    graph.first_column.insert(variable, graph.first_column.len());
                }
                Duty::Result => graph.results.extend([variable]),
                Duty::Other => {}
            }
        }
        for statement in std::mem::take(&mut function.body.statements) {
            graph.add(statement, &function.variables, tables)?;
        }
        Some(graph)
    }

    fn operand(&self, operand: Operand) -> Operand {
        operand.value().and_then(|value| self.copies.get(&value)).copied().unwrap_or(operand)
    }

    fn node(&self, operand: Operand) -> Option<usize> {
        self.node_of.get(&operand.value()?).copied()
    }

    fn push(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn cell(&self, element: &Element) -> Option<Cell> {
        match Column::of(self.operand(element.index.operand)) {
            Column::Fixed(index) => {
                Some(Cell { variable: element.slice.variable, index: Some(index) })
            }
            Column::Computed(_) => None,
        }
    }

    fn is_ours(&self, variable: VariableId) -> bool {
        self.results.contains(&variable) || self.first_column.contains_key(&variable)
    }

    /// `None` if the statement is no part of a straight line.
    fn add(
        &mut self,
        statement: Statement,
        parameters: &[VariableId],
        tables: &Tables,
    ) -> Option<()> {
        let whole = |access: &Access| Cell { variable: access.variable, index: None };
        match statement {
            Statement::Declare(variable) if tables.array_type(variable).is_none() => {}
            Statement::Read(value, ref access) => {
                let variable = access.variable;
                if self.is_ours(variable) || self.held.contains_key(&whole(access)) {
                    self.fetch(value, whole(access))?;
                } else if parameters.contains(&variable) || tables.is_foreign(variable) {
                    self.given.push(statement);
                } else {
                    return None;
                }
            }
            Statement::Load(value, element) if self.is_ours(element.slice.variable) => {
                self.fetch(value, self.cell(&element)?)?;
            }
            Statement::Load(value, mut element) if element.parts.is_empty() => {
                element.index.operand = self.operand(element.index.operand);
                self.given.push(Statement::Load(value, element));
            }
            Statement::Length(_, ref length) if !self.results.contains(&length.slice.variable) => {
                self.given.push(statement);
            }
            Statement::Assign(access, operand) if !tables.is_foreign(access.variable) => {
                self.held.insert(whole(&access), self.operand(operand));
            }
            Statement::Store(element, operand)
                if self.results.contains(&element.slice.variable) =>
            {
                self.held.insert(self.cell(&element)?, self.operand(operand));
            }
            Statement::Compute(compute) => self.compute(compute),
            Statement::Jump(jump) => {
                let Destination::Return(operand) = jump.to else { return None };
                self.returned = operand.map(|operand| self.operand(operand));
            }
            _ => return None,
        }
        Some(())
    }

    fn fetch(&mut self, value: ValueId, cell: Cell) -> Option<()> {
        if let Some(&held) = self.held.get(&cell) {
            self.copies.insert(value, held);
            return Some(());
        }
        let index = usize::try_from(cell.index.unwrap_or(0)).ok()?;
        let node =
            self.push(Node::Variable { column: self.first_column.get(&cell.variable)? + index });
        self.node_of.insert(value, node);
        self.held.insert(cell, Operand::Value(value));
        Some(())
    }

    fn compute(&mut self, mut compute: Compute) {
        compute.operands = compute.operands.iter().map(|&operand| self.operand(operand)).collect();
        if compute.operands.iter().all(|&operand| self.node(operand).is_none()) {
            return self.given.push(Statement::Compute(compute));
        }
        let each = |&x: &Operand| self.node(x).unwrap_or_else(|| self.push(Node::Given(x)));
        let (operands, value) = (compute.operands.iter().map(each).collect(), compute.value);
        let node = self.push(Node::Operation { compute, operands });
        self.node_of.insert(value, node);
    }

    fn roots(&self, returns_interval: bool) -> Vec<usize> {
        let stored = self.held.iter().filter(|(cell, _)| self.results.contains(&cell.variable));
        let returned = self.returned.filter(|_| returns_interval);
        let results = returned.into_iter().chain(stored.map(|(_, operand)| *operand));
        results.filter_map(|operand| self.node(operand)).collect()
    }

    /// The nodes of one expression. Operands come before their operation.
    fn cone(&self, root: usize) -> BTreeSet<usize> {
        let (mut cone, mut waiting) = (BTreeSet::new(), vec![root]);
        while let Some(node) = waiting.pop() {
            if cone.insert(node)
                && let Node::Operation { operands, .. } = &self.nodes[node]
            {
                waiting.extend(operands);
            }
        }
        cone
    }

    fn forward(
        &self,
        cone: &BTreeSet<usize>,
        nodes: &Access,
        computed: &mut HashSet<usize>,
        code: &mut Code,
    ) {
        let (mut values, mut stores) = (HashMap::<_, Operand>::new(), Vec::new());
        for &node in cone {
            let (index, is_new) = (int(node as i64), computed.insert(node));
            let value = match &self.nodes[node] {
                Node::Given(operand) => {
                    stores.push((index, code.convert(*operand, Kind::Interval)));
                    *operand
                }
                // An elementary function is dear, and its earlier enclosure still holds.
                Node::Operation { compute, operands } if is_new || !compute.is_called() => {
                    let operands: Vec<_> = operands.iter().map(|operand| values[operand]).collect();
                    code.span = compute.span;
                    let value = match (compute.operation, &operands[..]) {
                        (Operation::Arithmetic(Operator::Mul), &[x, y])
                            if x.value() == y.value() =>
                        {
                            code.call("sqr", &[x])
                        }
                        _ => code.apply(compute.operation, &operands),
                    };
                    stores.push((index, value));
                    value
                }
                _ => code.get(nodes, index),
            };
            values.insert(node, value);
        }
        stores.into_iter().for_each(|(index, value)| code.put(nodes, index, value));
    }

    fn backward(&self, root: usize, cone: &BTreeSet<usize>, nodes: &Access) -> Backward {
        let steps = cone.iter().rev().filter_map(|&result| {
            let Node::Operation { compute, operands } = &self.nodes[result] else { return None };
            let (rule, operands) =
                (rule(compute, operands)?, [*operands.first()?, *operands.last()?]);
            let narrows = operands.map(|node| !matches!(self.nodes[node], Node::Given(_)));
            Some(narrowing::Step { rule, result, operands, narrows }.words())
        });
        Backward { nodes: nodes.clone(), root, steps: steps.flatten().collect() }
    }
}

/// The runtime's `Rule` that undoes the operation, if it has one.
fn rule(compute: &Compute, nodes: &[usize]) -> Option<Rule> {
    Some(match (compute.operation, &compute.operands[..]) {
        (Operation::Arithmetic(Operator::Add), _) => Rule::Sum,
        (Operation::Arithmetic(Operator::Sub), _) => Rule::Difference,
        (Operation::Arithmetic(Operator::Mul), _) if nodes[0] == nodes[1] => Rule::Power(2),
        (Operation::Arithmetic(Operator::Mul), _) => Rule::Product,
        (Operation::Arithmetic(Operator::Div), _) => Rule::Quotient,
        (Operation::Negate, _) => Rule::Negation,
        (Operation::Power, [_, Operand::Constant(Constant::Int(n @ 1..))]) => Rule::Power(*n),
        (Operation::Root, [_, Operand::Constant(Constant::Int(n @ 1..))]) => Rule::Root(*n),
        (Operation::OfInterval(function), _) if function.recipe == Measure::IAbs => Rule::Abs,
        (Operation::Function(function), _) => match function.method {
            "sqr" => Rule::Power(2),
            "sqrt" => Rule::Root(2),
            "exp" => Rule::Exp,
            "log" => Rule::Log,
            "sinh" => Rule::Sinh,
            "tanh" => Rule::Tanh,
            _ => return None,
        },
        _ => return None,
    })
}
