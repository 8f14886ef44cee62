/* The pass of in_python.py, which says what it returns. Only a distinct line becomes a Python string. */

#define Py_LIMITED_API 0x030B0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    int32_t start, length;
} Line;

/* A hash table with open addressing. A slot holds 0, or 1 more than a line's place in `distinct`. */
typedef struct {
    const Py_UCS4 *text;
    Line *distinct;
    int32_t *slots, count;
    size_t mask;
} Numbering;

static int32_t number_of(Numbering *numbering, Line line, uint64_t hash) {
    for (size_t at = hash >> 32;; at++) {
        int32_t *slot = &numbering->slots[at & numbering->mask];
        if (!*slot) {
            numbering->distinct[numbering->count] = line;
            *slot = ++numbering->count;
        }
        Line known = numbering->distinct[*slot - 1];
        const Py_UCS4 *one = numbering->text + known.start, *other = numbering->text + line.start;
        if (known.length == line.length && !memcmp(one, other, line.length * sizeof *one)) return *slot - 1;
    }
}

static void number_all(Numbering *numbering, int32_t length, int32_t *places) {
    const uint64_t GOLDEN_RATIO = 0x9E3779B97F4A7C15;
    for (int32_t start = 0, end; start <= length; start = end + 1) {
        uint64_t hash = 0;
        for (end = start; end < length && numbering->text[end] != '\n'; end++)
            hash = ((hash ^ hash >> 32) + numbering->text[end] + 1) * GOLDEN_RATIO;
        *places++ = number_of(numbering, (Line){start, end - start}, hash);
    }
}

static PyObject *distinct_lines(const Numbering *numbering, PyObject *string) {
    PyObject *list = PyList_New(numbering->count);
    for (int32_t number = 0; list && number < numbering->count; number++) {
        Line line = numbering->distinct[number];
        PyObject *item = PyUnicode_Substring(string, line.start, line.start + line.length);
        if (!item || PyList_SetItem(list, number, item) < 0) Py_CLEAR(list);
    }
    return list;
}

static PyObject *number_lines(PyObject *module, PyObject *string) {
    Py_ssize_t length = PyUnicode_GetLength(string);
    if (length >= INT32_MAX) return PyErr_NoMemory();
    Py_UCS4 *text = length < 0 ? NULL : PyUnicode_AsUCS4Copy(string);
    if (!text) return NULL;
    size_t lines = 1, room = 2;
    for (Py_ssize_t at = 0; at < length; at++) lines += text[at] == '\n';
    while (room < 2 * lines) room *= 2;
    Numbering numbering = {text, PyMem_Calloc(lines, sizeof(Line)), PyMem_Calloc(room, sizeof(int32_t)), 0, room - 1};
    int32_t *places = PyMem_Calloc(lines, sizeof *places);
    PyObject *result = NULL;
    if (numbering.distinct && numbering.slots && places) {
        number_all(&numbering, length, places);
        result = Py_BuildValue("Ny#", distinct_lines(&numbering, string), places, (Py_ssize_t)(lines * sizeof *places));
    } else {
        PyErr_NoMemory();
    }
    PyMem_Free(places);
    PyMem_Free(numbering.slots);
    PyMem_Free(numbering.distinct);
    PyMem_Free(text);
    return result;
}

static PyMethodDef FUNCTIONS[] = {
    {"number_lines", number_lines, METH_O, "The distinct lines, and each line's place among them."},
    {NULL},
};

static PyModuleDef MODULE = {PyModuleDef_HEAD_INIT, .m_name = "compiled", .m_methods = FUNCTIONS};

PyMODINIT_FUNC PyInit_compiled(void) { return PyModuleDef_Init(&MODULE); }
