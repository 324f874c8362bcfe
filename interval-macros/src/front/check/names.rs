//! The names in scope.

use crate::front::syntax::ast::Passing;
use crate::ir::operation::Constant;
use crate::ir::tokens::Name;
use crate::ir::{Step, VariableId};
use proc_macro2::Ident;
use std::collections::HashMap;

#[derive(Clone)]
pub struct Symbol {
    pub name: Name,
    pub variable: VariableId,
    pub constant: bool,
    pub passing: Passing,
    pub used: bool,
    /// The value of a `const` with a constant initialiser.
    pub value: Option<Constant>,
}

#[derive(Default)]
pub struct Names {
    symbols: Vec<Symbol>,
    /// Where each open scope starts in `symbols`.
    scopes: Vec<usize>,
    by_text: HashMap<String, Vec<usize>>,
    pub places: HashMap<(Name, Vec<Step>), VariableId>,
}

impl Names {
    pub fn open(&mut self) {
        self.scopes.push(self.symbols.len());
    }

    pub fn close(&mut self) {
        for symbol in self.symbols.split_off(self.scopes.pop().unwrap_or_default()) {
            self.by_text.entry(symbol.name.text).or_default().pop();
        }
    }

    /// False if the innermost scope has the name already.
    pub fn add(&mut self, symbol: Symbol) -> bool {
        let is_new = self.position(&symbol.name).is_none_or(|at| at < self.scope_start());
        self.by_text.entry(symbol.name.text.clone()).or_default().push(self.symbols.len());
        self.symbols.push(symbol);
        is_new
    }

    fn scope_start(&self) -> usize {
        self.scopes.last().copied().unwrap_or_default()
    }

    pub fn innermost(&self) -> impl Iterator<Item = &Symbol> {
        self.symbols[self.scope_start()..].iter()
    }

    pub fn all(&self) -> impl Iterator<Item = &Symbol> {
        self.visible(0..self.symbols.len())
    }

    fn visible(&self, positions: impl Iterator<Item = usize>) -> impl Iterator<Item = &Symbol> {
        let is_visible = |&at: &usize| self.position(&self.symbols[at].name) == Some(at);
        positions.filter(is_visible).map(|at| &self.symbols[at])
    }

    /// Every visible variable with this spelling, whatever its hygiene, innermost first.
    pub fn spelt(&self, text: &str) -> impl Iterator<Item = &Symbol> {
        self.visible(self.positions(text))
    }

    fn positions(&self, text: &str) -> impl Iterator<Item = usize> {
        self.by_text.get(text).into_iter().flatten().rev().copied()
    }

    fn position(&self, name: &Name) -> Option<usize> {
        self.positions(&name.text).find(|&at| self.symbols[at].name == *name)
    }

    pub fn get(&self, ident: &Ident) -> Option<&Symbol> {
        self.position(&Name::of(ident)).map(|at| &self.symbols[at])
    }

    /// The variable that `ident` names, which counts as a use of it.
    pub fn find(&mut self, ident: &Ident) -> Option<Symbol> {
        let at = self.position(&Name::of(ident))?;
        self.symbols[at].used = true;
        Some(self.symbols[at].clone())
    }
}
