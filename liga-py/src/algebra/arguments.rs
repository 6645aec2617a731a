//! Functions that read the arguments that stand for a vector, a matrix, a basis or a seed.

use liga_core::algebra::{self, check_size};
use liga_core::python_support::{
    bits_of_an_entry, check_memory, collect_or_oom, extend_or_oom, is_binary,
};
use pyo3::exceptions::{PyOverflowError, PyTypeError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyList, PyString, PyTuple};

use super::arrays::{self, Dimensions, dimensions};
use super::foreign_field::ForeignField;
pub use super::integers::Integer;
use super::integers::wrong_type;
use super::scalars::Scalar;
use super::{Matrix, Vector, numpy};
use crate::bytes::Bytes;
use crate::errors::Result;
use crate::foreign;
use crate::host::{catching, detached};

/// Below this length, reading an array as a list is faster than the calls of numpy on all of it.
const LONG_ARRAY: usize = 128;

/// Reads a vector over `field`, or makes one from an iterable of scalars.
pub fn vector<'py>(
    field: algebra::Field,
    object: &Bound<'py, PyAny>,
) -> Result<Bound<'py, Vector>> {
    Reader::new(field, None)?.vector(object)
}

/// Reads a matrix over `field`, or makes one from an iterable of rows.
pub fn matrix<'py>(
    field: algebra::Field,
    object: &Bound<'py, PyAny>,
) -> Result<Bound<'py, Matrix>> {
    Reader::new(field, None)?.matrix(object)
}

pub enum VectorOrMatrix {
    Vector(Py<Vector>),
    Matrix(Py<Matrix>),
}

/// Reads a matrix if `object` holds rows, and a vector otherwise.
pub fn vector_or_matrix(field: algebra::Field, object: &Bound<PyAny>) -> Result<VectorOrMatrix> {
    let (py, mut reader) = (object.py(), Reader::new(field, None)?);
    if let Some(shape) = matrix_shape(object)?
        && !is_single_row_of_entries(object, shape)?
    {
        return Ok(VectorOrMatrix::Matrix(reader.matrix(object)?.unbind()));
    }
    if object.is_instance_of::<Vector>() || matches!(dimensions(object)?, Dimensions::Array(_)) {
        return Ok(VectorOrMatrix::Vector(reader.vector(object)?.unbind()));
    }
    // A generator can be read only once.
    let mut items = items(object, "a vector, a matrix or an iterable")?.peekable();
    if let Some(Ok(first)) = items.peek()
        && is_row(first)?
    {
        let matrix = catching(|| reader.rows(items, length_hint(object)?, None))??;
        return Ok(VectorOrMatrix::Matrix(Py::new(py, Matrix(matrix))?));
    }
    let vector = catching(|| reader.entries(object, items))??;
    Ok(VectorOrMatrix::Vector(Py::new(py, Vector(vector))?))
}

/// Returns whether a matrix is one row or column that iterates over its entries, as in sympy.
fn is_single_row_of_entries(
    matrix: &Bound<PyAny>,
    (rows, columns): (usize, usize),
) -> PyResult<bool> {
    let is_single = rows == 1 || columns == 1;
    if !is_single
        || matrix.is_instance_of::<Matrix>()
        || arrays::is_sparse(matrix)?
        || arrays::iterates_over_keys(matrix)?
    {
        return Ok(false);
    }
    foreign::iterate(matrix)?.next().map_or(Ok(false), |first| Ok(!is_row(&first?)?))
}

pub fn basis(
    field: algebra::Field,
    object: Option<&Bound<PyAny>>,
) -> Result<Option<algebra::Basis>> {
    Ok(Reader::new(field, object)?.basis.map(|(_, basis)| basis))
}

/// A reader of arguments, which takes integers as coordinates in a basis, or else as the bits of
/// elements.
pub struct Reader {
    field: algebra::Field,
    basis: Option<(Py<Vector>, algebra::Basis)>,
    /// The last field to pass its check, which is too slow to repeat for each entry.
    last_checked: Option<ForeignField>,
}

impl Reader {
    pub fn new(field: algebra::Field, basis: Option<&Bound<PyAny>>) -> Result<Self> {
        let mut reader = Self { field, basis: None, last_checked: None };
        if let Some(basis) = basis {
            let elements = reader.vector(basis)?.unbind();
            let checked = catching(|| algebra::Basis::new(&elements.get().0))??;
            (reader.basis, reader.last_checked) = (Some((elements, checked)), None);
        }
        Ok(reader)
    }

    pub fn vector<'py>(&mut self, object: &Bound<'py, PyAny>) -> Result<Bound<'py, Vector>> {
        if let Ok(vector) = object.cast::<Vector>() {
            self.field.check_same(vector.get().0.field())?;
            return Ok(vector.clone());
        }
        // sympy has no vectors, so a single row or column may pass if it iterates over its entries.
        if matrix_shape(object)?.is_some_and(|(rows, columns)| rows != 1 && columns != 1) {
            return Err(not_a_vector(object).into());
        }
        let (object, mut list) = (&densify_vector(object)?, None);
        if let Dimensions::Array(shape) = dimensions(object)? {
            self.check_foreign_field(ForeignField::of(object)?)?;
            arrays::refuse_floats(object, self.field.degree())?;
            if shape.len() == 1 {
                let len = length_hint(object)?;
                check_size(1, len)?;
                if len >= LONG_ARRAY
                    && let Some(row) = numpy::from_array(self.field, object)?
                {
                    let vector = catching(|| self.combine(&row.get().0))??;
                    return Ok(Bound::new(object.py(), Vector(vector))?);
                }
                list = arrays::as_list(object)?;
            }
        }
        let object = list.as_ref().unwrap_or(object);
        let items = items(object, "a vector or an iterable of elements")?;
        let vector = catching(|| self.entries(object, items))??;
        Ok(Bound::new(object.py(), Vector(vector))?)
    }

    /// Returns the vector that the integers in the only row of `integers` stand for.
    fn combine(&self, integers: &algebra::Matrix) -> Result<algebra::Vector> {
        let row = integers.row(0).expect("an array of one axis becomes one row");
        let Some((_, basis)) = &self.basis else { return Ok(row) };
        Ok(basis.combine(&row)?)
    }

    /// Reads the `items` of `object` as the entries of a vector.
    fn entries<'py>(
        &mut self,
        object: &Bound<PyAny>,
        items: impl Iterator<Item = PyResult<Bound<'py, PyAny>>>,
    ) -> Result<algebra::Vector> {
        // Under a basis, integers are coordinates, while elements stay what they are.
        let (mut entries, mut coordinates) = (Vec::new(), Vec::new());
        for item in items {
            let item = item?;
            let mut scalar = match Scalar::of(&item)? {
                Some(scalar) => scalar,
                None if is_row(&item)? => return Err(not_a_vector(object).into()),
                None => return Err(Scalar::refusal(&item).into()),
            };
            if let Scalar::Integer(_, foreign_field) = &mut scalar {
                self.check_foreign_field(foreign_field.take().map(|foreign_field| *foreign_field))?;
            }
            let mut entry = scalar.to_element(self.field)?;
            if self.basis.is_some() {
                let is_integer = matches!(scalar, Scalar::Integer(..));
                let coordinate =
                    if is_integer { std::mem::take(&mut entry) } else { algebra::Element::ZERO };
                extend_or_oom(&mut coordinates, [coordinate]);
            }
            extend_or_oom(&mut entries, [entry]);
            check_size(1, entries.len())?;
        }
        let vector = self.field.vector(&entries)?;
        let Some((_, basis)) = &self.basis else { return Ok(vector) };
        Ok(vector.add(&basis.combine(&self.field.vector(&coordinates)?)?)?)
    }

    pub fn matrix<'py>(&mut self, object: &Bound<'py, PyAny>) -> Result<Bound<'py, Matrix>> {
        if let Ok(matrix) = object.cast::<Matrix>() {
            self.field.check_same(matrix.get().0.field())?;
            return Ok(matrix.clone());
        }
        let (mut object, shape) = (object.clone(), matrix_shape(object)?);
        if let Some((rows, columns)) = shape {
            self.check_foreign_field(ForeignField::of(&object)?)?;
            // The size is checked first, since a sparse matrix may be far too large to convert.
            check_memory(rows, columns, 1)?;
            arrays::refuse_floats(&object, self.field.degree())?;
            if arrays::is_sparse(&object)? {
                return Ok(Bound::new(object.py(), Matrix(self.sparse_matrix(&object, rows)?))?);
            }
            object = arrays::as_rows(&object)?;
            if self.basis.is_none()
                && let Some(matrix) = numpy::from_array(self.field, &object)?
            {
                return Ok(matrix);
            }
        }
        let rows = items(&object, "a matrix or an iterable of rows")?;
        let columns = shape.map(|(_, columns)| columns);
        let matrix = catching(|| self.rows(rows, length_hint(&object)?, columns))??;
        Ok(Bound::new(object.py(), Matrix(matrix))?)
    }

    /// Reads a sparse matrix of `rows` rows in bands, so that it is never dense as a whole.
    fn sparse_matrix(&mut self, object: &Bound<PyAny>, rows: usize) -> Result<algebra::Matrix> {
        let mut bands = Vec::new();
        for band in foreign::iterate(&numpy::dense_bands(object)?)? {
            let band = self.matrix(&band?)?.unbind();
            check_memory(rows, band.get().0.shape().1, bits_of_an_entry(&band.get().0))?;
            catching(|| extend_or_oom(&mut bands, [band]))?;
        }
        let stack = || self.field.stack(&collect_or_oom(bands.iter().map(|band| &band.get().0)));
        Ok(detached(object.py(), stack)??)
    }

    /// Reads `rows`, whose number of `columns` may be known. As long as the rows are binary, they
    /// shrink to bits a chunk at a time.
    fn rows<'py>(
        &mut self,
        rows: impl Iterator<Item = PyResult<Bound<'py, PyAny>>>,
        expected_rows: usize,
        mut columns: Option<usize>,
    ) -> Result<algebra::Matrix> {
        let field = self.field;
        let element_bits = field.degree().next_multiple_of(64);
        let join = |columns, chunk: &[Bound<Vector>]| {
            field.matrix(columns, &collect_or_oom(chunk.iter().map(|row| &row.get().0)))
        };
        let (mut chunks, mut chunk, mut are_binary) = (Vec::new(), Vec::new(), true);
        for (i, row) in rows.enumerate() {
            let row = self.vector(&row?)?;
            let columns = *columns.get_or_insert(row.get().0.len());
            are_binary = are_binary && is_binary(&row.get().0);
            check_memory(
                expected_rows.max(i + 1),
                columns,
                if are_binary { 1 } else { element_bits },
            )?;
            extend_or_oom(&mut chunk, [row]);
            if are_binary && chunk.len() * (columns + 8) * element_bits >= 8 << 22 {
                extend_or_oom(&mut chunks, [join(columns, &std::mem::take(&mut chunk))?]);
            }
        }
        let last = join(columns.unwrap_or(0), &chunk)?;
        drop(chunk);
        Ok(if chunks.is_empty() {
            last
        } else {
            field.stack(&collect_or_oom(chunks.iter().chain([&last])))?
        })
    }

    fn check_foreign_field(&mut self, foreign_field: Option<ForeignField>) -> Result<()> {
        if let Some(foreign_field) =
            foreign_field.filter(|foreign_field| self.last_checked.as_ref() != Some(foreign_field))
        {
            foreign_field
                .check(self.field, self.basis.as_ref().map(|(elements, _)| &elements.get().0))?;
            self.last_checked = Some(foreign_field);
        }
        Ok(())
    }
}

/// Converts a sparse array of one axis to a dense one, and returns any other object as it is.
/// Iterating over a sparse array may search all its entries for each index.
fn densify_vector<'py>(object: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
    let mut dense = None;
    if arrays::is_sparse(object)?
        && let Dimensions::Array(shape) = dimensions(object)?
        && shape.len() == 1
    {
        check_size(1, shape.get_item(0)?.extract::<Integer>()?.clamped())?;
        dense = foreign::call_method(object, intern!(object.py(), "toarray"))?;
    }
    Ok(dense.unwrap_or_else(|| object.clone()))
}

/// Returns whether an item that should have been an entry holds entries itself.
fn is_row(item: &Bound<PyAny>) -> PyResult<bool> {
    Ok(item.is_instance_of::<Vector>()
        || item.is_instance_of::<PyList>()
        || item.is_instance_of::<PyTuple>()
        || arrays::is_array(item)?)
}

/// Returns the error for a matrix in place of a vector.
fn not_a_vector(object: &Bound<PyAny>) -> PyErr {
    wrong_type("a vector", object, ", which holds rows: give one row, or a list of the entries")
}

/// Returns the shape of a matrix or of a two-dimensional array, and `None` for any other object.
pub fn matrix_shape(object: &Bound<PyAny>) -> PyResult<Option<(usize, usize)>> {
    if let Ok(matrix) = object.cast::<Matrix>() {
        return Ok(Some(matrix.get().0.shape()));
    }
    match dimensions(object)? {
        Dimensions::Array(shape) if shape.len() == 2 => {
            let (rows, columns) =
                (Integer::of(&shape.get_item(0)?)?, Integer::of(&shape.get_item(1)?)?);
            // A lazy array may not know yet how many rows it has.
            Ok(columns.map(|columns| (rows.map_or(0, |rows| rows.clamped()), columns.clamped())))
        }
        _ => Ok(None),
    }
}

/// Iterates over an argument, after refusing one whose length is beyond the limit.
pub fn items<'py>(
    object: &Bound<'py, PyAny>,
    wanted: &str,
) -> Result<impl Iterator<Item = PyResult<Bound<'py, PyAny>>> + use<'py>> {
    if object.is_instance_of::<PyString>()
        || object.is_instance_of::<PyBytes>()
        || object.is_instance_of::<PyByteArray>()
    {
        return Err(wrong_type(wanted, object, "; Field.vector_from_bytes reads encodings").into());
    }
    if !foreign::is_sequence(object)
        && !object.get_type().hasattr(intern!(object.py(), "__iter__"))?
    {
        return Err(wrong_type(wanted, object, "").into());
    }
    if arrays::iterates_over_keys(object)? {
        let hint = ", which iterates over its keys or columns: give a list of the values";
        return Err(wrong_type(wanted, object, hint).into());
    }
    check_size(1, length_hint(object)?)?;
    Ok(foreign::iterate(object)?)
}

/// Returns the object's own guess at its length. As for `list`, a `TypeError` means that it has
/// none.
fn length_hint(object: &Bound<PyAny>) -> PyResult<usize> {
    if let Ok(list) = object.cast_exact::<PyList>() {
        return Ok(list.len());
    }
    match foreign::len(object) {
        Err(error) if error.is_instance_of::<PyTypeError>(object.py()) => Ok(0),
        Err(error) if error.is_instance_of::<PyOverflowError>(object.py()) => Ok(usize::MAX),
        len => len,
    }
}

/// Returns the bytes of a seed, or fresh random bytes if there is no seed.
pub fn seed(seed: Option<&Bound<PyAny>>) -> Result<Bytes> {
    let Some(seed) = seed else { return Bytes::random(32) };
    let bytes = match Integer::of(seed)? {
        Some(number) => number.0.call_method1("__format__", ("#x",))?.call_method0("encode")?,
        None => seed.clone(),
    };
    Ok(Bytes::of_non_secret(&bytes, "a seed that is not an integer")?)
}
