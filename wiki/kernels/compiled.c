/* The scans of in_python.py, which says what each of them returns. */

#define Py_LIMITED_API 0x030B0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <string.h>

static PyObject *find_tag(PyObject *module, PyObject *arguments) {
    const char *xml, *tag;
    Py_ssize_t size, length, start, end;
    if (!PyArg_ParseTuple(arguments, "y#y#nn", &xml, &size, &tag, &length, &start, &end)) return NULL;
    if (!length || start < 0 || end < 0) return PyErr_Format(PyExc_ValueError, "an empty tag or a negative offset");
    /* A page's text has no '<', so memchr leaps over it. */
    for (Py_ssize_t last = Py_MIN(end, size) - length; start <= last; start++) {
        const char *found = memchr(xml + start, tag[0], last - start + 1);
        if (!found) break;
        start = found - xml;
        if (!memcmp(found, tag, length)) return PyLong_FromSsize_t(start);
    }
    return PyLong_FromLong(-1);
}

static const struct {
    const char *written;
    Py_ssize_t length;
    char character;
} ENTITIES[] = {{"&lt;", 4, '<'}, {"&gt;", 4, '>'}, {"&quot;", 6, '"'}, {"&amp;", 5, '&'}, {NULL}};

/* The loop has no branch, so that the compiler can test many bytes at once. */
static int needs_parser(const unsigned char *content, Py_ssize_t size) {
    unsigned char found = 0;
    for (const unsigned char *byte = content; byte < content + size; byte++)
        found |= (*byte == '<') | (*byte == '>') | ((*byte < ' ') & (*byte != '\t') & (*byte != '\n'));
    return found;
}

/* Copy with each entity replaced by its character. Returns the copy's size, or -1 at any other ampersand. */
static Py_ssize_t unescape(const char *from, const char *end, char *copy) {
    char *to = copy;
    for (const char *ampersand; (ampersand = memchr(from, '&', end - from));) {
        Py_ssize_t kind = 0, left = end - ampersand;
        while (left < ENTITIES[kind].length || memcmp(ampersand, ENTITIES[kind].written, ENTITIES[kind].length))
            if (!ENTITIES[++kind].written) return -1;
        memcpy(to, from, ampersand - from);
        to += ampersand - from;
        *to++ = ENTITIES[kind].character;
        from = ampersand + ENTITIES[kind].length;
    }
    memcpy(to, from, end - from);
    return (to - copy) + (end - from);
}

static PyObject *plain_text(PyObject *module, PyObject *bytes) {
    char *content, *copy;
    Py_ssize_t size;
    if (PyBytes_AsStringAndSize(bytes, &content, &size) < 0) return NULL;
    if (needs_parser((unsigned char *)content, size)) Py_RETURN_NONE;
    if (!(copy = PyMem_Malloc(size))) return PyErr_NoMemory();
    size = unescape(content, content + size, copy);
    PyObject *text = size < 0 ? Py_NewRef(Py_None) : PyUnicode_DecodeUTF8(copy, size, NULL);
    PyMem_Free(copy);
    return text;
}

/* A copy of a text's code points with a 0 after them, for the caller to free. NULL means that an error is set. */
static Py_UCS4 *code_points(PyObject *text, Py_ssize_t *length) {
    return (*length = PyUnicode_GetLength(text)) < 0 ? NULL : PyUnicode_AsUCS4Copy(text);
}

static Py_ssize_t end_of_run(const Py_UCS4 *text, Py_ssize_t start) {
    Py_ssize_t end = start + 1;
    while (text[end] == text[start]) end++;
    return end;
}

/* Append an item, and give up the reference to it. After a failure, the list is NULL and an error is set. */
static void append(PyObject **list, PyObject *item) {
    if (!item || PyList_Append(*list, item) < 0) Py_CLEAR(*list);
    Py_XDECREF(item);
}

typedef struct {
    Py_ssize_t start, end;
} Span;

/* Write the outer calls to `calls`, and return their number. Each array needs room for half the text's length. */
static Py_ssize_t match_braces(const Py_UCS4 *text, Py_ssize_t length, Span *calls, Span *opened) {
    Py_ssize_t count = 0, depth = 0;
    for (Py_ssize_t start = 0; start < length; start++) {
        if (text[start] != '{' && text[start] != '}') continue;
        Py_ssize_t end = end_of_run(text, start);
        if (text[start] == '{' && end - start >= 2) opened[depth++] = (Span){start, end};
        while (text[end - 1] == '}' && depth && end - start >= 2) {
            Span *inner = &opened[depth - 1];
            Py_ssize_t matched = Py_MIN(Py_MIN(inner->end - inner->start, end - start), 3);
            inner->end -= matched, start += matched;
            while (count && calls[count - 1].start > inner->start) count--;
            calls[count++] = (Span){inner->end, start};
            depth -= inner->end - inner->start < 2;
        }
        start = end - 1;
    }
    return count;
}

static PyObject *outer_calls(PyObject *module, PyObject *string) {
    Py_ssize_t length;
    Py_UCS4 *text = code_points(string, &length);
    if (!text) return NULL;
    Span *calls = PyMem_New(Span, length);
    PyObject *list = calls ? PyList_New(0) : PyErr_NoMemory();
    Py_ssize_t count = list ? match_braces(text, length, calls, calls + length / 2) : 0;
    for (Py_ssize_t number = 0; list && number < count; number++)
        append(&list, Py_BuildValue("nn", calls[number].start, calls[number].end));
    PyMem_Free(calls);
    PyMem_Free(text);
    return list;
}

static PyObject *marked_links(PyObject *module, PyObject *arguments) {
    enum { PLAIN, MARK, END, ASCII = 128 };
    PyObject *string;
    const char *marks;
    if (!PyArg_ParseTuple(arguments, "Us", &string, &marks)) return NULL;
    char roles[ASCII] = {['['] = END, [']'] = END, ['|'] = END, ['\n'] = END};
    for (const unsigned char *mark = (const unsigned char *)marks; *mark; mark++) {
        if (*mark >= ASCII || roles[*mark] == END) return PyErr_Format(PyExc_ValueError, "not a mark: %c", *mark);
        roles[*mark] = MARK;
    }
    Py_ssize_t length;
    Py_UCS4 *text = code_points(string, &length);
    if (!text) return NULL;
    PyObject *list = PyList_New(0);
    for (Py_ssize_t start = 0; list && start < length; start++) {
        if (text[start] != '[' || text[start + 1] != '[') continue;
        Py_ssize_t end = end_of_run(text, start);
        while (end < length && (text[end] >= ASCII || roles[text[end]] == PLAIN)) end++;
        if (roles[text[end]] == MARK) append(&list, PyLong_FromSsize_t(start));
        start = end - 1;
    }
    PyMem_Free(text);
    return list;
}

static PyMethodDef FUNCTIONS[] = {
    {"find_tag", find_tag, METH_VARARGS, "Where a tag first stands between two offsets, or -1."},
    {"plain_text", plain_text, METH_O, "An element's content as text, or None if it takes an XML parser."},
    {"outer_calls", outer_calls, METH_O, "The start and end of each call that stands in no other."},
    {"marked_links", marked_links, METH_VARARGS, "The start of each link whose target has one of the marks."},
    {NULL},
};

static PyModuleDef MODULE = {PyModuleDef_HEAD_INIT, .m_name = "compiled", .m_methods = FUNCTIONS};

PyMODINIT_FUNC PyInit_compiled(void) { return PyModuleDef_Init(&MODULE); }
