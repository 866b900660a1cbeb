# shellcheck shell=bash
# What deploy.sh and restore.sh share. They set $root, $stack and $folder.
# shellcheck disable=SC2154

export AWS_PAGER=

# Refuses what CloudFormation, or a file name, could not take.
check_stack_name() {
  [[ $stack =~ ^[a-z][a-z0-9-]{0,23}$ ]] ||
    fail "The stack's name must be up to 24 small letters, digits and hyphens, and start with a letter."
}

describe_stack() {
  aws cloudformation describe-stacks --stack-name "$stack" --query "Stacks[0].$1" --output text
}

# Writes the stack's outputs as settings, and loads them: SiteBucket is CARDSEAL_SITE_BUCKET.
save_outputs() {
  local outputs name value
  outputs=$(describe_stack 'Outputs[].[OutputKey,OutputValue]')
  {
    printf 'export AWS_REGION=%q\n' "$AWS_REGION"
    while read -r name value; do
      name=$(echo "$name" | sed -E 's/([[:upper:]])/_\1/g' | LC_ALL=C tr '[:lower:]' '[:upper:]')
      printf 'export CARDSEAL%s=%q\n' "$name" "$value"
    done <<<"$outputs"
  } >"$folder/stack.env"
  load_outputs
}

load_outputs() {
  [ -f "$folder/stack.env" ] || fail "$folder has no stack.env. infra/deploy.sh writes it once the stack is deployed."
  # shellcheck source=/dev/null
  . "$folder/stack.env"
}

# Cardseal reads plain credentials only. Version 2 of the AWS CLI makes them from any sign-in.
export_credentials() {
  local credentials credential
  if credentials=$(aws configure export-credentials --format env-no-export 2>/dev/null); then
    while IFS= read -r credential; do export "${credential?}"; done <<<"$credentials"
  fi
}
