#include <Python.h>

#include "../../grammars.h"

static PyObject *language(PyObject *Py_UNUSED(module), PyObject *name) {
    for (size_t i = 0; PyUnicode_Check(name) && i < sizeof GRAMMARS / sizeof *GRAMMARS; i++) {
        if (PyUnicode_CompareWithASCIIString(name, GRAMMARS[i].name) == 0) {
            return PyCapsule_New((void *)GRAMMARS[i].language(), "tree_sitter.Language", NULL);
        }
    }
    return PyErr_Format(PyExc_ValueError, "there is no grammar %R", name);
}

static PyMethodDef methods[] = {
    {"language", language, METH_O, "Get a grammar by its name, as a capsule."},
    {NULL, NULL, 0, NULL},
};

static PyModuleDef module = {
    .m_base = PyModuleDef_HEAD_INIT,
    .m_name = "_binding",
    .m_methods = methods,
};

PyMODINIT_FUNC PyInit__binding(void) { return PyModuleDef_Init(&module); }
