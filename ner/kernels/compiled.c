/* The kernels as a Python module. It checks every size and index, so that no argument can reach outside an array. */

#define Py_LIMITED_API 0x030B0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "vectors.h"

#include "lstm.h"
#include "viterbi.h"

#if defined(__x86_64__)
void run_wide_lstm(const Lstm *lstm);
#define CAN_RUN (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
#define WIDEST (__builtin_cpu_supports("avx512f") ? 16 : WIDTH)
#else
#define run_wide_lstm run_lstm
#define CAN_RUN 1
#define WIDEST WIDTH
#endif

static int64_t floats(Py_buffer array) { return array.len / sizeof(float); }
static int64_t integers(Py_buffer array) { return array.len / sizeof(int64_t); }
static int64_t rounded_up(int64_t number, int64_t multiple) { return (number + multiple - 1) / multiple * multiple; }

/* Give the arrays back, and return None, or raise if they did not fit or there was no memory to work in. */
static PyObject *finish(Py_buffer *arrays, int count, int fits, void *work) {
    for (int number = 0; number < count; number++) PyBuffer_Release(&arrays[number]);
    if (!fits) return PyErr_Format(PyExc_ValueError, "the arrays do not fit together");
    if (!work) return PyErr_NoMemory();
    PyMem_Free(work);
    Py_RETURN_NONE;
}

static int lstm_stays_inside(const Lstm *lstm, int64_t tokens, int64_t distinct) {
    for (int64_t token = 0; token < tokens; token++)
        if (lstm->rows[token] < 0 || lstm->rows[token] >= distinct) return 0;
    for (int64_t sentence = 0; sentence < lstm->sentences; sentence++) {
        int64_t first = lstm->firsts[sentence], length = lstm->lengths[sentence];
        if (first < 0 || first >= tokens || length > (lstm->step > 0 ? tokens - first : first + 1)) return 0;
        if (sentence && length > lstm->lengths[sentence - 1]) return 0;
    }
    return 1;
}

static PyObject *add_lstm_scores(PyObject *module, PyObject *arguments) {
    enum { SCORES, GATE_ROWS, RECURRENT, TO_TAGS, ROWS, FIRSTS, LENGTHS, COUNT };
    Py_buffer in[COUNT];
    int size, tags, backwards, width;
    if (!PyArg_ParseTuple(arguments, "w*y*y*y*y*y*y*iipi", &in[SCORES], &in[GATE_ROWS], &in[RECURRENT], &in[TO_TAGS],
                          &in[ROWS], &in[FIRSTS], &in[LENGTHS], &size, &tags, &backwards, &width))
        return NULL;
    Lstm lstm = {
        .size = size, .tags = tags, .sentences = integers(in[FIRSTS]), .step = backwards ? -1 : 1,
        .firsts = in[FIRSTS].buf, .lengths = in[LENGTHS].buf, .rows = in[ROWS].buf, .gates = in[GATE_ROWS].buf,
        .recurrent = in[RECURRENT].buf, .to_tags = in[TO_TAGS].buf, .scores = in[SCORES].buf,
    };
    int64_t tokens = integers(in[ROWS]);
    int fits = (width == WIDTH || width == WIDEST) && size > 0 && size % width == 0 && tags > 0
        && floats(in[SCORES]) == tokens * tags && floats(in[RECURRENT]) == GATES * lstm.size * size
        && floats(in[TO_TAGS]) == rounded_up(tags, GATES * width) * size && integers(in[LENGTHS]) == lstm.sentences
        && lstm_stays_inside(&lstm, tokens, floats(in[GATE_ROWS]) / (GATES * lstm.size));
    if (fits && (lstm.work = PyMem_Malloc(3 * LANES * lstm.size * sizeof(float)))) {
        Py_BEGIN_ALLOW_THREADS
        if (width == WIDTH) run_lstm(&lstm);
        else run_wide_lstm(&lstm);
        Py_END_ALLOW_THREADS
    }
    return finish(in, COUNT, fits, lstm.work);
}

/* The length of the longest sentence, or -1 unless the bounds rise from 0 to `tokens`. */
static int64_t longest_sentence(const Viterbi *viterbi, int64_t tokens) {
    if (viterbi->sentences < 0 || viterbi->bounds[0] != 0 || viterbi->bounds[viterbi->sentences] != tokens) return -1;
    int64_t longest = 0;
    for (const int64_t *bound = viterbi->bounds; bound < viterbi->bounds + viterbi->sentences; bound++) {
        if (bound[1] < bound[0]) return -1;
        if (bound[1] - bound[0] > longest) longest = bound[1] - bound[0];
    }
    return longest;
}

static PyObject *find_best_path(PyObject *module, PyObject *arguments) {
    enum { PATH, SCORES, TRANSITIONS, BOUNDS, COUNT };
    Py_buffer in[COUNT];
    int tags;
    if (!PyArg_ParseTuple(arguments, "w*y*y*y*i", &in[PATH], &in[SCORES], &in[TRANSITIONS], &in[BOUNDS], &tags))
        return NULL;
    Viterbi viterbi = {
        .tags = tags, .padded = rounded_up(tags + 1LL, WIDTH), .sentences = integers(in[BOUNDS]) - 1,
        .bounds = in[BOUNDS].buf, .scores = in[SCORES].buf, .transitions = in[TRANSITIONS].buf, .path = in[PATH].buf,
    };
    int64_t tokens = integers(in[PATH]), longest = longest_sentence(&viterbi, tokens);
    int fits = tags > 0 && longest >= 0 && floats(in[SCORES]) == tokens * tags
        && floats(in[TRANSITIONS]) == (viterbi.tags + 1) * viterbi.padded;
    if (fits && (viterbi.best = PyMem_Malloc(longest * viterbi.padded * sizeof(float)))) {
        Py_BEGIN_ALLOW_THREADS
        run_viterbi(&viterbi);
        Py_END_ALLOW_THREADS
    }
    return finish(in, COUNT, fits, viterbi.best);
}

static PyObject *widest_vector(PyObject *module, PyObject *unused) { return PyLong_FromLong(WIDEST); }

static PyMethodDef FUNCTIONS[] = {
    {"widest_vector", widest_vector, METH_NOARGS, "The most floats that the LSTM can take at a time here."},
    {"add_lstm_scores", add_lstm_scores, METH_VARARGS, "Add one direction's share to the tag scores."},
    {"find_best_path", find_best_path, METH_VARARGS, "Write the best path's tags."},
    {NULL},
};

static PyModuleDef MODULE = {PyModuleDef_HEAD_INIT, .m_name = "compiled", .m_methods = FUNCTIONS};

PyMODINIT_FUNC PyInit_compiled(void) {
    return CAN_RUN ? PyModuleDef_Init(&MODULE) : PyErr_Format(PyExc_ImportError, "this processor lacks AVX2");
}
