/* Public declarations of store; part of govmark.h. */
