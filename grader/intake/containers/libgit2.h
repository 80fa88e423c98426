#pragma once

#include <git2.h>

#include "intake/containers/on_demand.h"

namespace dessin {

DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_blob_free);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_blob_lookup);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_blob_rawcontent);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_branch_iterator_free);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_branch_iterator_new);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_branch_next);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_clone);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_clone_options_init);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_commit_free);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_commit_id);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_commit_lookup);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_commit_lookup_prefix);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_commit_parent);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_commit_parentcount);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_commit_time);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_commit_tree_id);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_credential_ssh_key_from_agent);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_credential_username_new);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_credential_userpass_plaintext_new);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_error_last);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_graph_descendant_of);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_libgit2_init);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_object_free);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_object_id);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_odb_free);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_odb_hash);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_odb_read_header);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_oid_fromstrn);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_oid_tostr_s);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_reference_free);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_reference_name);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_reference_shorthand);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_repository_free);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_repository_head_unborn);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_repository_odb);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_repository_open_bare);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_revparse_single);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_tree_entry_byindex);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_tree_entry_filemode);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_tree_entry_id);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_tree_entry_name);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_tree_entrycount);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_tree_free);
DESSIN_ON_DEMAND(DESSIN_LIBGIT2, git_tree_lookup);

}  // namespace dessin
