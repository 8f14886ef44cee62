/* The kernels as a Python module. It checks every size and index, so that no argument can reach outside an array. */

#define Py_LIMITED_API 0x030B0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "vectors.h"

#include "lstm.h"
#include "training.h"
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

/* Give the arrays back, and return None, or raise if they did not fit. */
static PyObject *release(Py_buffer *arrays, int count, int fits) {
    for (int number = 0; number < count; number++) PyBuffer_Release(&arrays[number]);
    return fits ? Py_NewRef(Py_None) : PyErr_Format(PyExc_ValueError, "the arrays do not fit together");
}

/* The same for a kernel that needs memory to work in. It is freed, or its lack is raised. */
static PyObject *finish(Py_buffer *arrays, int count, int fits, void *work) {
    PyObject *result = release(arrays, count, fits);
    PyMem_Free(work);
    if (work || !result) return result;
    Py_DECREF(result);
    return PyErr_NoMemory();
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

/* The number of rows of a packing, or -1 unless its edges rise from 0, and no step is wider than the one before. */
static int64_t rows_of(Steps steps) {
    if (steps.steps < 1 || steps.size < 1 || steps.size % COLUMNS_TOGETHER || steps.edges[0] != 0) return -1;
    for (const int64_t *edge = steps.edges; edge < steps.edges + steps.steps; edge++)
        if (edge[1] < edge[0] || edge[1] > INT32_MAX || (edge > steps.edges && edge[1] - edge[0] > edge[0] - edge[-1]))
            return -1;
    return steps.edges[steps.steps];
}

static PyObject *lstm_forwards(PyObject *module, PyObject *arguments) {
    enum { GATE_ROWS, CELLS, STATES, RECURRENT, EDGES, COUNT };
    Py_buffer in[COUNT];
    int size;
    if (!PyArg_ParseTuple(arguments, "w*w*w*y*y*i", &in[GATE_ROWS], &in[CELLS], &in[STATES], &in[RECURRENT], &in[EDGES],
                          &size))
        return NULL;
    Steps steps = {integers(in[EDGES]) - 1, size, in[EDGES].buf};
    int64_t units = rows_of(steps) * size;
    int fits = units > 0 && floats(in[CELLS]) == units && floats(in[STATES]) == units
        && floats(in[GATE_ROWS]) == GATES * units && floats(in[RECURRENT]) == GATES * steps.size * size;
    if (fits) run_forwards(steps, in[GATE_ROWS].buf, in[RECURRENT].buf, in[CELLS].buf, in[STATES].buf);
    return release(in, COUNT, fits);
}

static PyObject *lstm_backwards(PyObject *module, PyObject *arguments) {
    enum { GATE_ROWS, OF_STATES, CELLS, TRANSPOSED, EDGES, COUNT };
    Py_buffer in[COUNT];
    int size;
    if (!PyArg_ParseTuple(arguments, "w*w*y*y*y*i", &in[GATE_ROWS], &in[OF_STATES], &in[CELLS], &in[TRANSPOSED],
                          &in[EDGES], &size))
        return NULL;
    Steps steps = {integers(in[EDGES]) - 1, size, in[EDGES].buf};
    int64_t units = rows_of(steps) * size;
    int fits = units > 0 && floats(in[CELLS]) == units && floats(in[OF_STATES]) == units
        && floats(in[GATE_ROWS]) == GATES * units && floats(in[TRANSPOSED]) == GATES * steps.size * size;
    float *of_cells = fits ? PyMem_Calloc(units, sizeof(float)) : NULL;
    if (of_cells) run_backwards(steps, in[GATE_ROWS].buf, in[TRANSPOSED].buf, in[CELLS].buf, in[OF_STATES].buf, of_cells);
    return finish(in, COUNT, fits, of_cells);
}

static PyObject *both_passes(PyObject *module, PyObject *arguments) {
    enum { ODDS, FORWARD, BACKWARD, MOVES, EDGES, COUNT };
    Py_buffer in[COUNT];
    int tags;
    if (!PyArg_ParseTuple(arguments, "w*w*w*y*y*i", &in[ODDS], &in[FORWARD], &in[BACKWARD], &in[MOVES], &in[EDGES], &tags))
        return NULL;
    Steps steps = {integers(in[EDGES]) - 1, tags, in[EDGES].buf};
    int64_t cells = rows_of(steps) * tags;
    int fits = cells > 0 && floats(in[ODDS]) == cells && floats(in[FORWARD]) == cells && floats(in[BACKWARD]) == cells
        && floats(in[MOVES]) == 2 * steps.size * tags;
    if (fits) run_both_passes(steps, in[ODDS].buf, in[MOVES].buf, in[FORWARD].buf, in[BACKWARD].buf);
    return release(in, COUNT, fits);
}

static PyObject *widest_vector(PyObject *module, PyObject *unused) { return PyLong_FromLong(WIDEST); }

static PyMethodDef FUNCTIONS[] = {
    {"widest_vector", widest_vector, METH_NOARGS, "The most floats that the LSTM can take at a time here."},
    {"add_lstm_scores", add_lstm_scores, METH_VARARGS, "Add one direction's share to the tag scores."},
    {"find_best_path", find_best_path, METH_VARARGS, "Write the best path's tags."},
    {"lstm_forwards", lstm_forwards, METH_VARARGS, "Write one direction's gates, cells and states."},
    {"lstm_backwards", lstm_backwards, METH_VARARGS, "Write the gradients of one direction's gates."},
    {"both_passes", both_passes, METH_VARARGS, "Write the CRF's forward and backward variables."},
    {NULL},
};

static PyModuleDef MODULE = {PyModuleDef_HEAD_INIT, .m_name = "compiled", .m_methods = FUNCTIONS};

PyMODINIT_FUNC PyInit_compiled(void) {
    return CAN_RUN ? PyModuleDef_Init(&MODULE) : PyErr_Format(PyExc_ImportError, "this processor lacks AVX2");
}
