#!/usr/bin/env bash
# Recovers a deployed stack. docs/backup.md says when to use which.
#
#   infra/restore.sh list [DIR]         rebuilds the trust list and its segments
#   infra/restore.sh table TIME [DIR]   moves the stack to a copy of its table as it was at TIME
#                                       (such as 2027-03-01T09:30:00Z), brought up to the journal
#
# DIR is the folder that deploy.sh wrote: cardseal-aws/cardseal unless given.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=infra/tools.sh
. "$root/infra/tools.sh"
# shellcheck source=infra/stack.sh
. "$root/infra/stack.sh"

case ${1:-}/$# in
  list/[12]) folder=${2:-} ;;
  table/[23]) folder=${3:-} ;;
  *) sed -n '2,8s/^# \{0,1\}//p' "$0" >&2 && exit 2 ;;
esac
folder=${folder:-cardseal-aws/cardseal}
load_outputs
stack=$CARDSEAL_STACK
export AWS_DEFAULT_REGION=$AWS_REGION
save_outputs

# Each step looks before it acts, so that a restore which was cut short can be run again.
restore_table() {
  local table=$stack-records-${1//[^0-9]/} stream
  describe() { aws dynamodb "describe-$1" --table-name "$table" --query "$2" --output text; }
  describe table Table.TableName >/dev/null 2>&1 ||
    aws dynamodb restore-table-to-point-in-time --source-table-name "$CARDSEAL_TABLE" \
      --target-table-name "$table" --restore-date-time "$1" >/dev/null
  echo "Waiting for DynamoDB to fill $table. That can take hours."
  until [ "$(describe table Table.TableStatus)" = ACTIVE ]; do
    describe table Table.TableName >/dev/null
    sleep 20
  done
  # A restored table has none of these. The stream comes before TTL, so that it misses no expiry.
  if [ "$(describe table Table.LatestStreamArn)" = None ]; then
    aws dynamodb update-table --table-name "$table" \
      --stream-specification StreamEnabled=true,StreamViewType=OLD_IMAGE >/dev/null
    aws dynamodb wait table-exists --table-name "$table"
  fi
  if [ "$(describe time-to-live TimeToLiveDescription.TimeToLiveStatus)" = DISABLED ]; then
    aws dynamodb update-time-to-live --table-name "$table" \
      --time-to-live-specification Enabled=true,AttributeName=expires >/dev/null
  fi
  aws dynamodb update-continuous-backups --table-name "$table" \
    --point-in-time-recovery-specification PointInTimeRecoveryEnabled=true >/dev/null
  stream=$(describe table Table.LatestStreamArn)
  # Before any function sees the copy, so that no revoked token opens it meanwhile.
  (
    export_credentials
    CARDSEAL_TABLE=$table "$root/cardseal" replay --aws
  )
  "$root/infra/deploy.sh" --stack "$stack" --data "$folder" --set "RestoredTableStream=$stream"
}

if [ "$1" = table ]; then
  [[ $2 =~ ^[0-9]{4}(-[0-9]{2}){2}T[0-9]{2}(:[0-9]{2}){2}Z$ ]] ||
    fail "$2 is not a time in UTC, such as 2027-03-01T09:30:00Z."
  restore_table "$2"
fi

printf '{"rebuild": true}' >"$folder/rebuild.json"
failure=$(aws lambda invoke --function-name "$CARDSEAL_PUBLISHER" --cli-read-timeout 0 \
  --payload "fileb://$folder/rebuild.json" --query FunctionError --output text "$folder/rebuilt.json")
if [ "$failure" != None ] || ! grep -q sequence "$folder/rebuilt.json"; then
  fail "The list was not rebuilt. The log group ${CARDSEAL_LOGS:-/cardseal/$stack} says why."
fi
rm "$folder/rebuild.json" "$folder/rebuilt.json"
echo "The trust list is rebuilt."
